import type { BlockExecutor } from '../../executor.ts';
import type { FileValue, SheetBatch, WorkbookValue } from '../../values.ts';
import { openWorkbook, type XlsxSheet } from '../../io/xlsx/workbook.ts';

export default {
  async run(input, context) {
    const { sheets } = await openWorkbook(await context.localPath(input), input.name);

    async function* batchesOf(sheet: XlsxSheet): AsyncGenerator<SheetBatch> {
      let line = 0;
      try {
        for await (const rows of sheet.rows(context.signal)) yield { rows, lines: rows.map(() => ++line) };
      } catch (error) {
        context.signal.throwIfAborted();
        throw context.error(`Cannot read sheet "${sheet.name}". ${(error as Error).message}`);
      }
    }

    return {
      kind: 'workbook',
      sheets: sheets.map(({ name }) => name),
      open: (name) => ({ kind: 'sheet', batches: batchesOf(sheets.find((sheet) => sheet.name === name)!) }),
    };
  },
} satisfies BlockExecutor<FileValue, WorkbookValue>;
