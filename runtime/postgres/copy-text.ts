import type { TableBatch, TableColumn } from '../values.ts';

// oxlint-disable-next-line no-control-regex
const SPECIAL = /[\\\t\n\r\0]/;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** A batch in the text format of `COPY`. */
export function copyText(batch: TableBatch, columns: TableColumn[]): string {
  const last = batch.columns.length - 1;
  let text = '';
  for (let row = 0; row < batch.lines.length; row++) {
    for (let column = 0; column <= last; column++) {
      const cell = batch.columns[column]![row];
      if (typeof cell === 'string') {
        text += SPECIAL.test(cell) ? escaped(cell, columns[column]!.name, batch.lines[row]!) : cell;
      } else text += cell ?? '\\N';
      text += column === last ? '\n' : '\t';
    }
  }
  return text;
}

function escaped(cell: string, column: string, line: number): string {
  if (cell.includes('\0')) {
    throw new Error(`"${column}" holds a NUL character in line ${line}, which PostgreSQL cannot store.`);
  }
  return cell.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]!);
}
