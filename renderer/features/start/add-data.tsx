import type { Choices, DataSource } from '../../../app/contract/start.ts';
import { tryChange } from '../../ground/document/apply-change.ts';
import { useFile } from '../../ground/document/file-store.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { isPortable } from '../../ground/document/portability.ts';
import { selectBlocks } from '../../ground/document/selection-store.ts';
import { host } from '../../ground/host/host.ts';
import { inEditor, showTab } from '../../ground/screen/screen-store.ts';
import { showDialog } from '../../ground/ui/dialog.tsx';
import { notify } from '../../ground/ui/toast.tsx';
import { currentGraph, graphToChange, isChangeable } from '../canvas/open-graph.ts';
import { focusCanvas } from '../canvas/viewport.ts';
import { DataDialog } from './data-dialog.tsx';
import { dataOf, nameOfData } from './new-pipeline.tsx';

export function canAddData(): boolean {
  return inEditor() && currentGraph()?.kind === 'pipeline' && isChangeable();
}

/** Adds the blocks from a file to its table to the open pipeline. */
export async function addData(given: DataSource | File): Promise<void> {
  const data = dataOf(given);
  const { name: graph, blocks } = graphToChange();
  const folder = useFile.getState().workingFolder;
  let table: string | undefined;
  const add = async (source: DataSource, choices: Choices): Promise<void> => {
    const text = await host.getSourceText({ source, choices, folder });
    // The user has just asked for this address, so the preview need not ask again.
    if (source.kind === 'url') await host.fetchForPreview({ url: source.url });
    const { added, refusal } = await tryChange({ op: 'paste', graph, text });
    if (refusal !== undefined) throw new Error(refusal);
    table = added.findLast(({ kind }) => kind === 'block')?.name;
  };
  await showDialog((close) => (
    <DataDialog
      data={data}
      title={`Add ${nameOfData(data)} to ${graph}`}
      studioOnly={!isPortable()}
      outcome={() => (
        <span title={folder}>
          This adds the blocks that make a table of the file.
          {data instanceof File && ` The file is kept in the folder “${nameOf(folder)}”.`}
        </span>
      )}
      confirmLabel="Add to the pipeline"
      onConfirm={add}
      onClose={close}
    />
  ));
  if (table === undefined) return;
  selectBlocks([table]);
  showTab('data');
  focusCanvas();
  if (blocks.length > 0) notify(`Drag ${table} onto another table to join or stack the two.`);
}
