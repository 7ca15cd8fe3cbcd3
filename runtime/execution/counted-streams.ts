import type { BlockInput } from '../executor.ts';
import type { PlannedSource } from '../plan/plan.ts';
import type { BlockReport } from '../report.ts';
import { isStream, type StreamValue } from '../values.ts';

type Batch = Uint8Array | { lines: number[] };

/**
 * A block's inputs, whose use goes into its report. Only the rows of its first input count as rows in, and the time
 * spent waiting for any belongs to the blocks before it.
 */
export function countedInputs(
  piped: readonly Pick<BlockInput, 'value' | 'file'>[],
  sources: PlannedSource[],
  report: BlockReport,
): BlockInput[] {
  let [awaited, since] = [0, 0];
  return piped.map(({ value, file }, index) => {
    const { input = 'default', name: block = '' } = sources[index] ?? {};
    if (!isStream(value)) return { input, block, file, value };
    const counts = value.kind !== 'file' && (index === 0 || input === sources[0]!.input);
    if (counts) report.rowsIn = 0;
    const counted = withNext(value, async (source) => {
      if (awaited++ === 0) since = performance.now();
      try {
        const next = await source.next();
        if (counts && !next.done && 'lines' in next.value) report.rowsIn! += next.value.lines.length;
        return next;
      } finally {
        if (--awaited === 0) report.milliseconds -= performance.now() - since;
      }
    });
    return { input, block, file, value: counted };
  });
}

/** The same value, with each batch fetched by `next`. Unlike a generator, it can be closed before its start. */
export function withNext(
  value: StreamValue,
  next: (source: AsyncIterator<Batch>) => Promise<IteratorResult<Batch>>,
): StreamValue {
  const source = (value.batches as AsyncIterable<Batch>)[Symbol.asyncIterator]();
  const batches: AsyncIterableIterator<Batch> = {
    [Symbol.asyncIterator]: () => batches,
    next: () => next(source),
    return: async () => (await source.return?.()) ?? { done: true, value: undefined },
  };
  return { ...value, batches } as StreamValue;
}
