import { stat } from 'node:fs/promises';
import { fieldWriter } from '../../io/csv/csv-field.ts';
import type { CsvDialect } from '../../io/csv/csv-parser.ts';
import { looksLikeFormula } from '../../../language/neutralise-formula.ts';
import type { BlockContext, BlockExecutor, PendingLoad } from '../../executor.ts';
import { fileFailure } from '../../io/files/file-failure.ts';
import { openAtomically } from '../../io/files/atomic-file.ts';
import { warnOfEmptying } from '../../io/load/warnings.ts';
import type { TableCell, TableValue } from '../../values.ts';

type Settings = CsvDialect & { file: string; escapeFormulas: boolean };

export default {
  async run(input, context) {
    const { delimiter } = context.properties;
    if (delimiter === '')
      throw context.error('The delimiter is empty, so all columns would run together.', 'delimiter');
    const path = context.resolvePath(context.properties.file);
    const fail = (error: unknown): never => {
      throw context.error(fileFailure('write', path, error).message, 'file');
    };
    const file = await openAtomically(path, {
      temporaryFile: (beside) => context.temporaryFile(beside),
      makeFolders: true,
    }).catch(fail);
    context.defer(() => file.close());
    const field = fieldWriter(context.properties);
    // Numbers and booleans need no look for marks, unless a letter, digit, sign or point is one.
    const mayHoldMarks = /[\w.+-]/.test(delimiter + context.properties.enclosing);
    const plain = (cell: TableCell): string => (mayHoldMarks ? field(`${cell ?? ''}`) : `${cell ?? ''}`);
    const guarded = formulaGuard(context);
    const names = input.columns.map(({ name }) => name);

    let rows = 0;
    for await (const { columns, lines } of input.batches) {
      if (lines.length === 0) continue;
      let text = rows === 0 ? names.map((name) => field(guarded(name, name))).join(delimiter) : '';
      for (let row = 0; row < lines.length; row++) {
        for (let column = 0; column < columns.length; column++) {
          const cell = columns[column]![row];
          const written =
            typeof cell === 'string' ? field(guarded(cell, names[column]!, lines[row])) : plain(cell);
          text += (column === 0 ? '\n' : delimiter) + written;
        }
      }
      rows += lines.length;
      await file.write(text).catch(fail);
    }
    await file.finish().catch(fail);
    const earlier = rows === 0 ? await stat(path).catch(() => undefined) : undefined;
    if (earlier?.isFile() && earlier.size > 0) warnOfEmptying(`"${context.properties.file}"`, context);

    return {
      kind: 'load',
      async commit() {
        await file.replace().catch(fail);
        return { kind: 'csv', place: path, rows };
      },
    };
  },
} satisfies BlockExecutor<TableValue, PendingLoad, Settings>;

function formulaGuard(
  context: BlockContext<Settings>,
): (text: string, column: string, line?: number) => string {
  const { escapeFormulas } = context.properties;
  let warned = false;
  return (text, column, line) => {
    // NUL characters are not written, so they must not hide a formula.
    if (warned || !looksLikeFormula(text.includes('\0') ? text.replaceAll('\0', '') : text)) return text;
    if (escapeFormulas) return `'${text}`;
    warned = true;
    context.warn(
      `A spreadsheet would take ${line === undefined ? `the header "${column}"` : `"${column}" in line ${line}`} ` +
        "for a formula. Set escapeFormulas to true to put a ' before such texts.",
      'escapeFormulas',
    );
    return text;
  };
}
