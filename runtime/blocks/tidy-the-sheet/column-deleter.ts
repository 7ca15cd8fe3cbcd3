import type { CellRange } from '../../../language/blocks/properties.ts';
import type { BlockExecutor } from '../../executor.ts';
import { changeRows } from '../../sheet/change-rows.ts';
import { position } from '../../sheet/ranges.ts';
import type { SheetValue } from '../../values.ts';

export default {
  run(input, context) {
    const ranges = context.properties.delete;
    return changeRows(input, context, {
      ranges,
      property: 'delete',
      awaitWidth: ranges.some(({ left }) => left === '*') ? Infinity : 0,
      plan(width) {
        const deleted = new Set(ranges.map(({ left }) => position(left, width) - 1));
        return (row) => row && row.filter((_cell, index) => !deleted.has(index));
      },
    });
  },
} satisfies BlockExecutor<SheetValue, SheetValue, { delete: CellRange[] }>;
