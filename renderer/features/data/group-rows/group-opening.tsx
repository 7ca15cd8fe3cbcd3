import type { PreviewCell, RowGroups } from '../../../../app/contract/previews.ts';
import { isDialogOpen, showDialog } from '../../../ground/ui/dialog.tsx';
import type { Table } from '../edits/edit-target.ts';
import type { Cell } from '../grid/cell-range.ts';
import { GroupRowsDialog } from './group-rows-dialog.tsx';

const LONGEST_KEY = 40;

function keyInWords(cell: PreviewCell): string {
  if (typeof cell !== 'string') return String(cell ?? 'NULL');
  return `“${cell.length > LONGEST_KEY ? `${cell.slice(0, LONGEST_KEY)}…` : cell}”`;
}

/** For the grid of a table whose rows are totals: opens the rows that one of them was made from. */
export function groupOpening(
  { columns, rows }: Table,
  { block, keyColumns, parts }: RowGroups,
): { onOpen: (cell: Cell) => void; openLabel: (column: number) => string } {
  return {
    openLabel: (column) => `Show the rows behind this ${(parts[column] ?? null) === null ? 'row' : 'cell'}`,
    onOpen({ row, column }) {
      const cells = rows[row];
      if (!cells || isDialogOpen()) return;
      const keys = keyColumns.map((position) => cells[position] ?? null);
      const part = parts[column] ?? undefined;
      const description = [
        ...keyColumns.map((position, key) => `${columns[position]!.name} is ${keyInWords(keys[key]!)}`),
        ...(part === undefined ? [] : [`under ${keyInWords(part)}`]),
      ].join(', ');
      void showDialog((close) => (
        <GroupRowsDialog group={{ block, keys, part }} description={description} onClose={() => close()} />
      ));
    },
  };
}
