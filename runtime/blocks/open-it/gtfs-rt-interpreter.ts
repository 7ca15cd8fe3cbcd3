import { readFile, stat } from 'node:fs/promises';
import { FORMAT_HINTS, formatOf } from '../../io/archive/file-format.ts';
import type { BlockExecutor } from '../../executor.ts';
import { realtimeRows } from '../../io/gtfs/realtime-rows.ts';
import { limits } from '../../limits.ts';
import type { FileValue, SheetBatch, SheetValue } from '../../values.ts';

export default {
  async run(input, context) {
    const path = await context.localPath(input);
    if ((await stat(path)).size > limits.realtimeFeedBytes) {
      const megabytes = limits.realtimeFeedBytes / 2 ** 20;
      throw context.error(
        `"${input.name}" is larger than ${megabytes} MB, the limit for a GTFS Realtime feed.`,
      );
    }
    const bytes = await readFile(path);

    async function* batches(): AsyncGenerator<SheetBatch> {
      let line = 0;
      try {
        for (const rows of realtimeRows(bytes, context.properties.entity)) {
          yield { rows, lines: rows.map(() => ++line) };
        }
      } catch (error) {
        throw context.error(
          `"${input.name}" is not a GTFS Realtime feed, or is damaged (${(error as Error).message}).` +
            FORMAT_HINTS[formatOf(bytes)],
        );
      }
    }

    return { kind: 'sheet', batches: batches() };
  },
} satisfies BlockExecutor<FileValue, SheetValue, { entity: string }>;
