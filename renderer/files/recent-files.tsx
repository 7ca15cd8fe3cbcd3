import type { ReactNode } from 'react';
import { useSettings } from '../host/settings.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, showDialog } from '../ui/dialog.tsx';
import { folderOf, nameOf } from './paths.ts';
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
