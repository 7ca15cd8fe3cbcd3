import { columnReference } from '../../../../language/formula/column-reference.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { definitionsIn, primitiveTitles, typeTitle } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { freeName } from '../../../ground/document/free-name.ts';
import { blockNamed, blockTypeNamed } from '../../../ground/document/view-lookups.ts';
import type { MenuEntry } from '../../../ground/ui/menu.tsx';
import type { Picked } from '../grid/data-grid.tsx';
import { askToCalculate } from './calculate-dialog.tsx';
import { askToKeepRows } from './keep-rows-dialog.tsx';
import { graphAt, type Place, type Table } from './place.ts';
import { askToReplace } from './replace-dialog.tsx';
import { leaveOutColumn, retypeColumn } from './table-changes.ts';
import { blocksBefore } from './table-origins.ts';

/** A loader shows the table that reaches it, so edits go in ahead of it. */
function tableGiver(place: Place): Place {
  const { view } = useDocument.getState();
  const saves = blockTypeNamed(view, blockNamed(view, place.graph, place.block)?.type)?.output === 'None';
  return { ...place, block: (saves && blocksBefore(graphAt(place), place.block)[0]?.name) || place.block };
}

export function tableEdits(shown: Place, table: Table, picked: Picked | undefined): MenuEntry[] {
  const place = tableGiver(shown);
  const calculate: MenuEntry = { label: 'Calculate a new column…', run: () => askToCalculate(place, table) };
  const index = picked?.columns.length === 1 ? picked.columns[0]! : -1;
  const column = table.columns[index];
  if (!picked || !column)
    return [
      calculate,
      { label: 'For more, first click into one column', disabled: true, run: () => undefined },
    ];

  const { name, primitive } = column;
  const ownTypes = definitionsIn(useDocument.getState().view?.definitions, place.graph, 'valuetype').filter(
    (type) => type.origin !== 'library' && type.primitive,
  );
  const types = [...Object.keys(primitiveTitles), ...ownTypes.map((type) => type.name)].map(
    (type): MenuEntry => ({
      label: `Read as ${typeTitle(type)}`,
      checked: type === column.type,
      run: () => void applyChange(() => retypeColumn(graphAt(place), place, name, type)),
    }),
  );
  const recase = (label: string, operator: string, verb: string): MenuEntry => ({
    label,
    run: () =>
      void applyChange({
        op: 'calculateColumn',
        name: freeName(verb, name),
        graph: place.graph,
        after: place.block,
        outputColumn: name,
        formula: `${operator} ${columnReference(name)}`,
      }),
  });
  const values = picked.whole ? [] : picked.rows.map((row) => table.rows[row]![index] ?? null);
  const onText: MenuEntry[] = [
    recase('Make it upper case', 'uppercase', 'UpperCase'),
    recase('Make it lower case', 'lowercase', 'LowerCase'),
    { label: 'Replace text…', run: () => askToReplace(place, name, String(values[0] ?? '')) },
  ];
  return [
    ...types,
    'separator',
    {
      label:
        primitive === 'integer' || primitive === 'decimal'
          ? 'Keep only rows in a range…'
          : 'Keep only rows with these values…',
      run: () => askToKeepRows(place, table, index, values),
    },
    ...(primitive === 'text' ? onText : []),
    calculate,
    'separator',
    {
      label: 'Leave this column out',
      run: () => void applyChange(() => leaveOutColumn(graphAt(place), place, name)),
    },
  ];
}
