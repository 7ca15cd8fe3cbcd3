import type { ReactNode } from 'react';
import { folderOf, nameOf } from '../../ground/document/paths.ts';
import { useSettings } from '../../ground/host/settings.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import './files.css';

export function pickRecentFile(): Promise<string | undefined> {
  return showDialog<string>((close) => <RecentFiles close={close} />);
}

function RecentFiles({ close }: { close: (path?: string) => void }): ReactNode {
  const paths = useSettings((settings) => settings.recentFiles);
  return (
    <Dialog title="Open a recent file" width={560} onCancel={() => close()}>
      <ul className="recent-picker">
        {paths.map((path) => (
          <li key={path}>
            <button type="button" title={path} onClick={() => close(path)}>
              <b>{nameOf(path)}</b>
              <span className="soft one-line">{folderOf(path)}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="dialog-buttons">
        <Button onClick={() => close()}>Cancel</Button>
      </div>
    </Dialog>
  );
}
