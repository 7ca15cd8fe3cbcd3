import type { Change } from '../../../../language/edit/change.ts';
import { familyOf, isPrimitive } from '../../../../language/types/primitives.ts';
import { itemsOf } from '../../../../language/value-parts.ts';
import type { ColumnValue, Value } from '../../../../language/value.ts';
import { applyChange, changesSettled } from '../../../ground/document/apply-change.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { pathOf, pipelineOf, useSelection } from '../../../ground/document/selection-store.ts';
import { blockNamed } from '../../../ground/document/view-lookups.ts';
import { host } from '../../../ground/host/host.ts';
import { runSource } from '../../../ground/results/run-source.ts';
import { notify } from '../../../ground/ui/toast.tsx';

const REMARKS_SHOWN = 3;

/** Fills a TableInterpreter's column list from the sheet that reaches it. */
export async function detectColumns(graph: string, block: string): Promise<void> {
  const selection = useSelection.getState();
  await changesSettled();
  const { properties: found, remarks } = await host.detectColumns({
    ...runSource(),
    pipeline: pipelineOf(selection) ?? graph,
    block: pathOf(selection, block),
  });
  await applyChange(() => {
    const before = blockNamed(useDocument.getState().view, graph, block)?.properties ?? {};
    // A date, or a type with rules, is the user's own work, which no guess should undo.
    const ownTypes = (itemsOf(before.columns) as ColumnValue[]).filter(
      ({ type }) => !isPrimitive(type) || familyOf(type) === 'date',
    );
    const set = (property: string, value: Value): Change => ({
      op: 'setProperty',
      graph,
      block,
      property,
      value,
    });
    const changes = [
      set(
        'columns',
        found.columns.map((guess) => ownTypes.find(({ column }) => column === guess.column) ?? guess),
      ),
    ];
    if (found.emptyValues)
      changes.push(set('emptyValues', [...new Set([...itemsOf(before.emptyValues), ...found.emptyValues])]));
    if (found.groupSeparator) changes.push(set('groupSeparator', found.groupSeparator));
    else if ('groupSeparator' in before)
      changes.push({ op: 'removeProperty', graph, block, property: 'groupSeparator' });
    return { op: 'batch', changes };
  });
  if (remarks.length > 0) notify(remarks.slice(0, REMARKS_SHOWN).join(' '));
}
