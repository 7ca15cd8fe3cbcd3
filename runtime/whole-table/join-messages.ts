import type { JoinerSettings } from '../../language/blocks/whole-table-effects.ts';
import type { TableBatch, TableCell } from '../values.ts';

const count = (rows: number): string => rows.toLocaleString('en');

/** A long text is cut, since the message is about which one it is. */
const keyText = (key: TableCell[]): string =>
  key.map((cell) => `"${String(cell ?? '').replace(/^(.{80}).+/su, '$1…')}"`).join(', ');

export function severalMessage(
  lookup: string,
  { key, rows }: { key: TableCell[]; rows: number },
  { lines, files }: Pick<TableBatch, 'lines' | 'files'>,
): string {
  const byFile = Map.groupBy(lines.keys(), (row) => files?.[row]);
  const places = Array.from(byFile, ([file, found]) => {
    const numbers = found.map((row) => lines[row]).join(', ');
    return `${found.length > 1 ? 'lines' : 'line'} ${numbers}${file ? ` of ${file}` : ''}`;
  });
  const more = rows > lines.length ? ` and ${count(rows - lines.length)} more` : '';
  return `The key ${keyText(key)} matches several rows of ${lookup}: ${places.join('; ')}${more}. Remove the duplicates there, or set "several" to "first" or "all".`;
}

export interface Misses {
  rows: number;
  of: number;
  /** The first key that is not empty. */
  example: TableCell[] | undefined;
  /** How many would match loosely. */
  near: number;
}

/** Nothing where the rows without a match are plain to see, and no slip is likely. */
export function unmatchedMessage(
  lookup: string,
  keep: JoinerSettings['keep'],
  misses: Misses,
): string | undefined {
  const { rows, of, example, near } = misses;
  const isHidden = keep === 'all' || keep === 'both';
  if (!isHidden && near === 0) return undefined;
  const such = example ? `, such as ${keyText(example)}` : ', since the key is empty';
  const hint =
    near > 0
      ? ` ${count(near)} would match if letter case and spaces were ignored: set "loose" to true.`
      : '';
  return `${count(rows)} of ${count(of)} ${of === 1 ? 'row' : 'rows'} found no match in ${lookup}${such}.${hint}`;
}
