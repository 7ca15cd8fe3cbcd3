import type { PreviewData } from '../../../../app/contract/previews.ts';
import type { Change } from '../../../../language/edit/change.ts';
import { columnLetters } from '../../../../language/model/column-letters.ts';
import { applyChange, tryChange } from '../../../ground/document/apply-change.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { askForText } from '../../../ground/ui/ask-for-text.tsx';
import type { MenuEntry } from '../../../ground/ui/menu.tsx';
import type { PickedCells } from '../grid/data-grid.tsx';
import { graphAt } from './edit-target.ts';
import { deleteLines, keepRange, makeHeader, renameHeader, writeCell } from './sheet-changes.ts';

type Sheet = Extract<PreviewData, { kind: 'sheet' }>;

const MOST_ROWS_DELETED = 1000;

function askToRenameHeader(target: BlockKey, sheet: Sheet, column: number): void {
  const from = sheet.rows[0]?.[column] ?? '';
  // A name that stands further left too still means that other column.
  const meansThis = sheet.rows[0]?.indexOf(from) === column;
  void askForText({
    title: `Rename the header of column ${columnLetters(column + 1)}`,
    label: 'New name',
    initial: from,
    confirm: 'Rename',
    submit: async (to) =>
      to === from
        ? undefined
        : (
            await tryChange(() =>
              meansThis
                ? renameHeader(graphAt(target), target, column, from, to)
                : writeCell(target, 0, column, to),
            )
          ).refusal,
  });
}

export function overwriteCell(target: BlockKey, sheet: Sheet, row: number, column: number): void {
  if (row === 0) return askToRenameHeader(target, sheet, column);
  void askForText({
    title: `Overwrite the cell ${columnLetters(column + 1)}${row + 1}`,
    label: 'New text',
    initial: sheet.rows[row]?.[column] ?? '',
    confirm: 'Overwrite',
    submit: async (text) => (await tryChange(writeCell(target, row, column, text))).refusal,
  });
}

export function sheetEdits(target: BlockKey, sheet: Sheet, picked: PickedCells | undefined): MenuEntry[] {
  if (!picked)
    return [
      {
        label: 'First click a cell, a row’s number or a column’s letter',
        disabled: true,
        run: () => undefined,
      },
    ];
  const { rows, columns, whole } = picked;
  const [row = 0, column = 0] = [rows[0], columns[0]];
  const entry = (label: string, possible: boolean, change: () => Change): MenuEntry => ({
    label,
    disabled: !possible,
    run: () => void applyChange(change),
  });
  // A search can hide rows between the selected ones.
  const unbroken = whole === 'columns' || rows.at(-1) === row + rows.length - 1;
  return [
    entry(
      rows.length === 1 ? 'Delete this row' : 'Delete these rows',
      whole !== 'columns' && rows.length <= MOST_ROWS_DELETED,
      () => deleteLines(graphAt(target), target, 'row', rows),
    ),
    entry(columns.length === 1 ? 'Delete this column' : 'Delete these columns', whole !== 'rows', () =>
      deleteLines(graphAt(target), target, 'column', columns),
    ),
    entry('Keep only this range', unbroken, () => keepRange(target, picked)),
    'separator',
    entry('Make this row the header', rows.length === 1 && row > 0, () =>
      makeHeader(graphAt(target), target, row),
    ),
    {
      label: 'Rename the header…',
      disabled: columns.length !== 1,
      run: () => askToRenameHeader(target, sheet, column),
    },
    {
      label: 'Overwrite this cell…',
      disabled: columns.length !== 1 || rows.length !== 1,
      run: () => overwriteCell(target, sheet, row, column),
    },
  ];
}
