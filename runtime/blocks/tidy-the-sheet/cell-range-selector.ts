import type { CellRange } from '../../../language/blocks/properties.ts';
import type { BlockExecutor } from '../../executor.ts';
import { changeRows } from '../../sheet/change-rows.ts';
import { coversRow, position } from '../../sheet/ranges.ts';
import type { SheetValue } from '../../values.ts';

export default {
  run(input, context) {
    const { select } = context.properties;
    return changeRows(input, context, {
      ranges: [select],
      property: 'select',
      awaitWidth: select.left === '*' ? Infinity : 0,
      plan(width) {
        const start = position(select.left, width) - 1;
        const end = position(select.right, Infinity);
        return (row, number, isLast) => {
          if (!row || !coversRow(select, number, isLast)) return undefined;
          return start === 0 && row.length <= end ? row : row.slice(start, end);
        };
      },
    });
  },
} satisfies BlockExecutor<SheetValue, SheetValue, { select: CellRange }>;
