import type { BlockExecutor } from '../../executor.ts';
import { firstRows, mapBatches } from '../../table/map-batches.ts';
import type { TableValue } from '../../values.ts';

export default {
  run(table, context) {
    let room = context.properties.rows;
    const batches = mapBatches(table, (batch) => {
      const { lines } = batch;
      const kept = Math.min(room, lines.length);
      room -= kept;
      context.leaveOut(lines.length - kept);
      return firstRows(batch, kept);
    });
    return { ...table, batches };
  },
} satisfies BlockExecutor<TableValue, TableValue, { rows: number }>;
