import type { ReactNode } from 'react';
import { hasKey, itemsOf } from '../../../../language/value-parts.ts';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { labelling, type ControlProps } from './control.ts';
import { changeItems, TypedList } from './list-controls.tsx';
import { typedCellList, typedCells } from './typed-cells.ts';

const notCells = (text: string): string =>
  `“${text}” is no place in a sheet. Write a row as 3, a column as B, a cell as B3, or a range as A2:D9.`;

export function CellsControl({ id, value, set }: ControlProps): ReactNode {
  return (
    <CommitField
      {...labelling(id)}
      placeholder="A2:D9, B3, 3 or B"
      value={hasKey(value, 'cells') ? value.cells : ''}
      onCommit={(text) => {
        const cells = typedCells(text);
        return cells || !text.trim() ? set(cells ? { cells } : undefined) : Promise.resolve(notCells(text));
      }}
    />
  );
}

export function CellsListControl({ id, property, value, set }: ControlProps): ReactNode {
  const lineKind = property.whole;
  return (
    <TypedList
      id={id}
      noun={lineKind ?? 'range'}
      placeholder={
        lineKind && (lineKind === 'row' ? 'Add rows, such as 1-3, 7' : 'Add columns, such as B, D-F')
      }
      items={itemsOf(value) as { cells: string }[]}
      textOf={({ cells }) => cells}
      read={(text) => typedCellList(text, lineKind)?.map((cells) => ({ cells })) ?? notCells(text)}
      onChange={changeItems(set)}
    />
  );
}
