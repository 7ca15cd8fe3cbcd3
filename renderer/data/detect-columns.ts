import type { Change } from '../../language/edit/change.ts';
import type { ColumnValue, Value } from '../../language/value.ts';
import { applyChange, changesSettled } from '../document/apply-change.ts';
import { useDocument } from '../document/document-store.ts';
import { blockNamed } from '../document/view-lookups.ts';
import { host } from '../host/host.ts';
import { itemsOf } from '../inspector/controls/control.ts';
import { primitiveTitles } from '../inspector/definitions/definitions-in.ts';
import { runSource } from '../run/run-source.ts';
import { pathOf, pipelineOf, useSelection } from '../selection/selection-store.ts';
import { notify } from '../ui/toast.tsx';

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
    // A type with rules is the user's own work, which no guess should undo.
    const ownTypes = (itemsOf(before.columns) as ColumnValue[]).filter(
      ({ type }) => !Object.hasOwn(primitiveTitles, type),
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
