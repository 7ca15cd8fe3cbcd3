import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeModelDependencies, useModelDependencies } from '../../ground/document/model-worker.ts';
import { folderOf, nameOf } from '../../ground/document/paths.ts';
import { host } from '../../ground/host/host.ts';
import { updateSettings, useSettings } from '../../ground/host/settings.ts';
import { Button, IconButton } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { pickFile } from './pick-file.tsx';

/** Gives the model the block types of the extensions in the user's settings. */
export async function loadExtensions(): Promise<void> {
  const { libraries, problems } = await host.getExtensions();
  for (const problem of problems) notify(problem, { error: true });
  if (libraries.length + useModelDependencies.getState().libraries.length > 0)
    changeModelDependencies({ libraries });
}

export async function showExtensions(): Promise<void> {
  await showDialog((close) => <Extensions close={close} />);
}

function setExtensions(extensions: string[]): void {
  updateSettings({ extensions });
  loadExtensions().catch(notifyFailure);
}

function Extensions({ close }: { close: () => void }): ReactNode {
  const paths = useSettings((settings) => settings.extensions);

  async function add(): Promise<void> {
    const filter = { name: 'Extensions', extensions: ['js', 'mjs', 'ts'] };
    const path = await pickFile({ mode: 'open', title: 'Add an extension', filter });
    if (path !== undefined && !paths.includes(path)) setExtensions([...paths, path]);
  }

  return (
    <Dialog
      title="Extensions"
      description="An extension adds blocks. It is a program that runs with your rights, so add only those that you trust."
      width={560}
      onCancel={() => close()}
    >
      <ul className="stack">
        {paths.map((path) => (
          <li key={path} className="row" title={path}>
            <b>{nameOf(path)}</b>
            <span className="soft one-line grow">{folderOf(path)}</span>
            <IconButton
              icon={X}
              label={`Remove ${nameOf(path)}`}
              small
              onClick={() => setExtensions(paths.filter((other) => other !== path))}
            />
          </li>
        ))}
      </ul>
      <div className="dialog-buttons">
        <Button onClick={() => add().catch(notifyFailure)}>Add an extension…</Button>
        <Button look="primary" onClick={() => close()}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
