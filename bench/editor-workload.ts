export const DATA_FILE = 'counts.csv';

/** One valid pipeline of this many blocks, in chains of ten from a file to a database. */
export function editorWorkload(blocks: number): string {
  const chains = Array.from({ length: blocks / 10 }, (_, chain) => {
    const step = (name: string, type: string, ...properties: string[]): [string, string] => [
      `${name}${chain}`,
      `  block ${name}${chain} oftype ${type} {\n${properties.map((line) => `    ${line};\n`).join('')}  }\n`,
    ];
    const calculation = (name: string, from: string): [string, string] =>
      step(name, 'TableTransformer', `inputColumns: ["${from}"]`, `outputColumn: "${name}"`, 'uses: Twice');
    const steps = [
      step('Source', 'LocalFileExtractor', `filePath: "${DATA_FILE}"`),
      step('Csv', 'CSVFileInterpreter', 'delimiter: ";"'),
      step('Rows', 'RowDeleter', 'delete: [row 2]'),
      step('Columns', 'ColumnDeleter', 'delete: [column D]'),
      step('Header', 'CellWriter', 'at: cell A1', 'write: ["Station"]'),
      step(
        'Typed',
        'TableInterpreter',
        'header: true',
        'columns: ["Station" oftype text, "Bikes" oftype integer]',
      ),
      calculation('Double', 'Bikes'),
      calculation('Fourfold', 'Double'),
      calculation('Eightfold', 'Fourfold'),
      step('Store', 'SQLiteLoader', `table: "counts${chain}"`, 'file: "counts.sqlite"'),
    ];
    return [`  ${steps.map(([name]) => name).join(' -> ')};\n`, ...steps.map(([, text]) => text)].join('\n');
  });
  const twice =
    'transform Twice {\n  from once oftype integer;\n  to twice oftype integer;\n  twice: once * 2;\n}\n';
  return `pipeline Counts {\n${chains.join('\n')}}\n\n${twice}`;
}
