import { useState, type ReactNode } from 'react';
import type { Choices, DataSource, Target } from '../../../app/contract/start.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { viewCaughtUp } from '../../ground/document/follow-text.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { isPortable } from '../../ground/document/portability.ts';
import { selectBlocks } from '../../ground/document/selection-store.ts';
import { desktop, host } from '../../ground/host/host.ts';
import { showTab } from '../../ground/screen/screen-store.ts';
import { showDialog } from '../../ground/ui/dialog.tsx';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { openFile } from '../files/open-file.ts';
import { DataDialog } from './data-dialog.tsx';
import { Picker } from './layout-fields.tsx';

/** The desktop knows where a dropped file lies. */
export function dataOf(given: DataSource | File): DataSource | File {
  const path = given instanceof File ? desktop?.pathOf(given) : undefined;
  return path ? { kind: 'file', path } : given;
}

export async function startFromData(given: DataSource | File): Promise<void> {
  const data = dataOf(given);
  await showDialog((close) => <NewPipeline data={data} onClose={close} />);
}

export function nameOfData(data: DataSource | File): string {
  if (data instanceof File || data.kind === 'upload') return data.name;
  if (data.kind === 'file') return nameOf(data.path);
  const address = URL.parse(data.url);
  return address?.pathname.split('/').at(-1) || (address?.hostname ?? data.url);
}

function NewPipeline({ data, onClose }: { data: DataSource | File; onClose: () => void }): ReactNode {
  const [target, setTarget] = useState<Target>('sqlite');
  const create = async (source: DataSource, choices: Choices): Promise<void> => {
    const path = await host.createPipeline({ source, choices, target });
    // The user has just asked for this address, so the preview need not ask again.
    if (source.kind === 'url') await host.fetchForPreview({ url: source.url });
    // Not awaited: a question about unsaved work comes after this dialog has gone.
    openCreated(path).catch(notifyFailure);
  };
  return (
    <DataDialog
      data={data}
      title={`New pipeline from ${nameOfData(data)}`}
      moreFields={({ place: { targets } }) => (
        <Picker
          label="Save into"
          grow={5}
          value={target}
          options={[
            ['sqlite', `SQLite · ${targets.sqlite}`],
            ['csv', `CSV · ${targets.csv}`],
          ]}
          onPick={(picked) => setTarget(picked as Target)}
        />
      )}
      outcome={({ place: { folder, pipeline } }) => (
        <span title={folder}>
          {`The pipeline is saved as ${pipeline} in the folder “${nameOf(folder)}”`}
          {data instanceof File ? ', with a copy of the file.' : '.'}
        </span>
      )}
      confirmLabel="Create pipeline"
      onConfirm={create}
      onClose={onClose}
    />
  );
}

async function openCreated(path: string): Promise<void> {
  if (!(await openFile(path, { trusted: true }))) return notify(`The new pipeline is saved as ${path}.`);
  await viewCaughtUp();
  notify(
    `The pipeline is ready. Press Run to load the data.${isPortable() ? '' : ' It runs only in Jayvee Studio.'}`,
  );
  const table = useDocument
    .getState()
    .view?.graphs[0]?.blocks.find(({ type }) => type === 'TableInterpreter');
  if (table) selectBlocks([table.name]);
  showTab('data');
}
