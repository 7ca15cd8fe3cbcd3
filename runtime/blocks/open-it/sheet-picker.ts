import type { BlockExecutor } from '../../executor.ts';
import { offeredNames } from '../../offered-names.ts';
import type { SheetValue, WorkbookValue } from '../../values.ts';

export default {
  run(input, context) {
    const { sheetName } = context.properties;
    if (input.sheets.includes(sheetName)) return input.open(sheetName);
    throw context.error(
      `The workbook has no sheet "${sheetName}". ${offeredNames(sheetName, input.sheets)}`,
      'sheetName',
    );
  },
} satisfies BlockExecutor<WorkbookValue, SheetValue, { sheetName: string }>;
