import type { CellRange } from '../../../language/blocks/properties.ts';
import type { BlockExecutor } from '../../executor.ts';
import { changeRows } from '../../sheet/change-rows.ts';
import type { SheetValue } from '../../values.ts';

export default {
  run(input, context) {
    const ranges = context.properties.delete;
    const deleted = new Set(ranges.map(({ top }) => top));
    return changeRows(input, context, {
      ranges,
      property: 'delete',
      plan: () => (row, number, isLast) =>
        deleted.has(number) || (isLast && deleted.has('*')) ? undefined : row,
    });
  },
} satisfies BlockExecutor<SheetValue, SheetValue, { delete: CellRange[] }>;
