import { columnReference } from '../../../../language/formula/column-reference.ts';
import { familyOf, primitiveNames } from '../../../../language/types/primitives.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { definitionsIn, typeTitle } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { freeName } from '../../../ground/document/free-name.ts';
import { blockNamed, blockTypeNamed, type BlockKey } from '../../../ground/document/view-lookups.ts';
import type { MenuEntry } from '../../../ground/ui/menu.tsx';
import type { PickedCells } from '../grid/data-grid.tsx';
import { askToCalculate } from './calculate-dialog.tsx';
import { askToKeepRows } from './keep-rows-dialog.tsx';
import { graphAt, type Table } from './edit-target.ts';
import { askToReplace } from './replace-dialog.tsx';
import { leaveOutColumn, retypeColumn } from './table-changes.ts';
import { blocksBefore } from './table-origins.ts';

/** A loader shows the table that reaches it, so edits go in ahead of it. */
function tableGiver(target: BlockKey): BlockKey {
  const { view } = useDocument.getState();
  const saves = blockTypeNamed(view, blockNamed(view, target.graph, target.block)?.type)?.output === 'None';
  return {
    ...target,
    block: (saves && blocksBefore(graphAt(target), target.block)[0]?.name) || target.block,
  };
}

export function tableEdits(shown: BlockKey, table: Table, picked: PickedCells | undefined): MenuEntry[] {
  const target = tableGiver(shown);
  const calculate: MenuEntry = { label: 'Calculate a new column…', run: () => askToCalculate(target, table) };
  const index = picked?.columns.length === 1 ? picked.columns[0]! : -1;
  const column = table.columns[index];
  if (!picked || !column)
    return [
      calculate,
      { label: 'For more, first click into one column', disabled: true, run: () => undefined },
    ];

  const { name, primitive } = column;
  const ownTypes = definitionsIn(useDocument.getState().view?.definitions, target.graph, 'valuetype').filter(
    (type) => type.origin !== 'library' && type.primitive,
  );
  const types = [...primitiveNames, ...ownTypes.map((type) => type.name)].map((type): MenuEntry => ({
    label: `Read as ${typeTitle(type)}`,
    checked: type === column.type,
    run: () => void applyChange(() => retypeColumn(graphAt(target), target, name, type)),
  }));
  const recase = (label: string, operator: string, verb: string): MenuEntry => ({
    label,
    run: () =>
      void applyChange({
        op: 'calculateColumn',
        name: freeName(verb, name),
        graph: target.graph,
        after: target.block,
        outputColumn: name,
        formula: `${operator} ${columnReference(name)}`,
      }),
  });
  const values = picked.whole ? [] : picked.rows.map((row) => table.rows[row]![index] ?? null);
  const onText: MenuEntry[] = [
    recase('Make it upper case', 'uppercase', 'UpperCase'),
    recase('Make it lower case', 'lowercase', 'LowerCase'),
    { label: 'Replace text…', run: () => askToReplace(target, name, String(values[0] ?? '')) },
  ];
  return [
    ...types,
    'separator',
    {
      label:
        familyOf(primitive) === 'number' || familyOf(primitive) === 'date'
          ? 'Keep only rows in a range…'
          : 'Keep only rows with these values…',
      run: () => askToKeepRows(target, table, index, values),
    },
    ...(primitive === 'text' ? onText : []),
    calculate,
    'separator',
    {
      label: 'Leave this column out',
      run: () => void applyChange(() => leaveOutColumn(graphAt(target), target, name)),
    },
  ];
}
