import type { CellRange } from '../../../language/blocks/properties.ts';
import type { BlockExecutor } from '../../executor.ts';
import { changeRows } from '../../sheet/change-rows.ts';
import { coversRow, position } from '../../sheet/ranges.ts';
import type { SheetValue } from '../../values.ts';

export default {
  run(input, context) {
    const { at, write } = context.properties;
    return changeRows(input, context, {
      ranges: [at],
      property: 'at',
      // An open end matters only as far as the values reach.
      awaitWidth: at.left === '*' ? Infinity : at.right === '*' ? at.left + write.length - 1 : 0,
      plan(width) {
        const [left, right] = [position(at.left, width), position(at.right, width)];
        let next = 0;
        return (row, number, isLast) => {
          if (next >= write.length || !coversRow(at, number, isLast)) return row;
          const cells = [...(row ?? [])];
          for (let column = left; column <= right && next < write.length; column++) {
            while (cells.length < column) cells.push(undefined);
            cells[column - 1] = write[next++];
          }
          return cells;
        };
      },
      finish({ width, height }) {
        const columns = position(at.right, width) - position(at.left, width) + 1;
        const cells = columns * (position(at.bottom, height) - position(at.top, height) + 1);
        if (cells === write.length) return;
        context.warn(
          `"${at.text}" has ${cells} ${cells === 1 ? 'cell' : 'cells'}, but the values number ${write.length}. ` +
            (cells > write.length
              ? 'The other cells stay as they are.'
              : 'The other values are not written.'),
          'write',
        );
      },
    });
  },
} satisfies BlockExecutor<SheetValue, SheetValue, { at: CellRange; write: string[] }>;
