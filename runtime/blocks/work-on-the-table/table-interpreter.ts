import type { BlockContext, BlockExecutor } from '../../executor.ts';
import { nullableTable, type NullableSettings } from '../../table/nullable-table.ts';
import { strictTable, type StrictSettings } from '../../table/strict-table.ts';
import type { SheetValue, TableValue } from '../../values.ts';

export default {
  run: (sheet, context) =>
    Array.isArray(context.properties.columns)
      ? strictTable(sheet, context as BlockContext<StrictSettings>)
      : nullableTable(sheet, context as BlockContext<NullableSettings>),
} satisfies BlockExecutor<SheetValue, TableValue, StrictSettings | NullableSettings>;
