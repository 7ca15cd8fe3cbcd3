import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { CsvParser } from '../runtime/io/csv/csv-parser.ts';
import { lineSplitter } from '../runtime/io/text/line-splitter.ts';
import { loadWorkload } from './load-workload.ts';
import { measure, memoryFigure, node, ratioFigure, rowsText, sideBySide, type BenchPart } from './measure.ts';
import { makeWorkload, pipelineText, type Workload } from './workload.ts';

/** It only counts the rows, while the pipeline also checks, calculates and stores them. */
const readWithExceljs = `
  const { stream } = require('exceljs');
  (async () => {
    let rows = 0;
    const options = { sharedStrings: 'cache', styles: 'cache' };
    for await (const sheet of new stream.xlsx.WorkbookReader(process.argv[1], options)) {
      for await (const row of sheet) rows++;
    }
    console.log(rows);
  })();`;

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 200_000 * scale);
  const workbook = await writeWorkbook(workload);
  const text = pipelineText()
    .replace('readings.csv', 'readings.xlsx')
    .replace('TextFileInterpreter', 'XLSXInterpreter')
    .replace(/CSVInterpreter .*/, 'SheetPicker { sheetName: "Readings"; }');
  writeFileSync(join(workload.folder, 'xlsx.jv'), text);

  const { ours, floor } = await sideBySide(3, {
    ours: () => loadWorkload(workload, 'xlsx.jv'),
    floor: () => measure(node('-e', readWithExceljs, '--input-type=commonjs', workbook), import.meta.dirname),
  });
  if (Number(floor.output) !== workload.rows + 1) throw new Error(`exceljs read ${floor.output} rows.`);
  const sheet = `an XLSX sheet of ${rowsText(workload.rows)} and 12 columns`;
  return [
    ratioFigure(`Loading ${sheet}, against reading it with exceljs's stream`, ours.seconds, floor.seconds, 1),
    memoryFigure(`Peak memory for ${sheet}`, ours.megabytes, 400),
  ];
}) satisfies BenchPart;

async function writeWorkbook({ csv, folder }: Workload): Promise<string> {
  const filename = join(folder, 'readings.xlsx');
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ filename, useSharedStrings: true, useStyles: true });
  const sheet = book.addWorksheet('Readings');
  const parser = new CsvParser({ delimiter: ',', enclosing: '"', enclosingEscape: '' });
  for (const row of parser.parse(lineSplitter().push(readFileSync(csv, 'utf8'))).rows) {
    sheet.addRow(row!.map((text = '') => typed(text))).commit();
  }
  await book.commit();
  return filename;
}

function typed(text: string): ExcelJS.CellValue {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return new Date(text);
  return text === '' ? null : Number.isNaN(Number(text)) ? text : Number(text);
}
