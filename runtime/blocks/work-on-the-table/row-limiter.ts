import type { BlockExecutor } from '../../executor.ts';
import { mapBatches } from '../../table/map-batches.ts';
import type { TableValue } from '../../values.ts';

export default {
  run(table, context) {
    let room = context.properties.rows;
    const batches = mapBatches(table, ({ columns, lines, files }) => {
      const kept = Math.min(room, lines.length);
      room -= kept;
      context.leaveOut(lines.length - kept);
      return {
        columns: columns.map((cells) => cells.slice(0, kept)),
        lines: lines.slice(0, kept),
        ...(files && { files: files.slice(0, kept) }),
      };
    });
    return { ...table, batches };
  },
} satisfies BlockExecutor<TableValue, TableValue, { rows: number }>;
