import type { Change } from '../../../language/edit/change.ts';
import type { BlockTypeView, BlockView } from '../../../language/view/document-view.ts';
import { applyChange } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { currentSource, modelWorker } from '../../ground/document/model-worker.ts';
import { blockNamed, blockTypeNamed, type BlockKey } from '../../ground/document/view-lookups.ts';
import { dismissAbout, notify } from '../../ground/ui/toast.tsx';
import { givesColumn, renamedColumn, type Renaming } from './renamed-column.ts';

/**
 * A name is handed over at each pause in the typing, and on its way it may be empty or another column's.
 * So each change is also compared with the block as it was before the form began on that name.
 */
let begun: { key: string; block: BlockView; version: number } | undefined;

function lookUp({ graph, block }: BlockKey): [BlockView | undefined, BlockTypeView | undefined] {
  const { view } = useDocument.getState();
  const found = blockNamed(view, graph, block);
  return [found, blockTypeNamed(view, found?.type)];
}

/** Call it when the turn of a change to the block has come, and what it gives once the change is made. */
export function watchForRenaming(target: BlockKey): () => Promise<void> {
  const key = `${target.graph} ${target.block}`;
  const [before] = lookUp(target);
  const earlier =
    begun?.key === key && begun.version === useDocument.getState().version ? begun.block : undefined;
  return async () => {
    const [after, type] = lookUp(target);
    if (!before || !after) return;
    const from = [earlier, before].find((block) => block && renamedColumn(block, after, type));
    const isSettled =
      after.missing.length === 0 && after.outputColumns?.length === before.outputColumns?.length;
    const block = from ?? (isSettled ? after : (earlier ?? before));
    begun = { key, block, version: useDocument.getState().version };
    const renaming = from && renamedColumn(from, after, type);
    if (renaming) await offerRenaming(target, renaming);
  };
}

async function offerRenaming(target: BlockKey, { from, to }: Renaming): Promise<void> {
  const { id } = useDocument.getState();
  const change: Change = { op: 'renameColumnUses', ...target, from, to };
  const holds = (): boolean => {
    const [block, type] = lookUp(target);
    return useDocument.getState().id === id && !!block && givesColumn(block, type, to);
  };
  const planned = await modelWorker.plan(currentSource(), change);
  if (!('edits' in planned) || planned.edits.length === 0 || !holds()) return;
  const subject = JSON.stringify(change);
  notify(`The column “${from}” is now “${to}”, but its old name is still used further on.`, {
    subject,
    offer: { label: 'Rename it there too', run: () => void applyChange(change, { keepSelection: true }) },
  });
  const unsubscribe = useDocument.subscribe(() => {
    if (holds()) return;
    unsubscribe();
    dismissAbout(subject);
  });
}
