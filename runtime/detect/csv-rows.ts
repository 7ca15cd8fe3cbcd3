import type { Properties } from '../../language/blocks/properties.ts';
import { BlockRun } from '../execution/block-run.ts';
import { builtinBlocks } from '../blocks/registry.ts';
import { loneBlock } from '../plan/plan.ts';
import { TemporaryFiles } from '../io/files/temporary-files.ts';
import type { PipeValue, SheetBatch, SheetValue } from '../values.ts';

/** The properties of the blocks that turn bytes into a sheet. */
export interface Dialect {
  encoding: string;
  delimiter: string;
  enclosing: string;
  enclosingEscape: string;
  strayQuotes: boolean;
  /** Title lines that must go before the text is split into cells, since their quotes do not pair up. */
  skipLines: number;
}

/** The text cannot be split into cells with this dialect. */
export class DialectError extends Error {}

/** Reads with the very blocks that a run uses. A sample may end in the middle of a row. */
export async function* csvRows(
  name: string,
  bytes: AsyncIterable<Uint8Array>,
  { encoding, skipLines, ...csv }: Dialect,
  inputIsSample = false,
): AsyncGenerator<SheetBatch> {
  const environment = {
    pipeline: '',
    workingDirectory: '.',
    registry: builtinBlocks,
    temporaryFiles: new TemporaryFiles(),
    preview: inputIsSample,
  };
  const runs: BlockRun[] = [];
  const signal = new AbortController().signal;
  const apply = async (type: string, properties: Properties, input: PipeValue): Promise<PipeValue> => {
    runs.push(new BlockRun(loneBlock(type, properties), environment));
    return (await runs.at(-1)!.start([{ value: input }], { signal, inputIsSample })) as PipeValue;
  };
  try {
    let text = await apply('TextFileInterpreter', { encoding }, { kind: 'file', name, batches: bytes });
    if (skipLines > 0) {
      text = await apply(
        'TextRangeSelector',
        { lineFrom: skipLines + 1, lineTo: Number.MAX_SAFE_INTEGER },
        text,
      );
    }
    yield* ((await apply('CSVInterpreter', csv, text)) as SheetValue).batches;
  } catch (error) {
    const { run, message } = error as { run?: BlockRun; message: string };
    throw run?.block.type === 'CSVInterpreter' ? new DialectError(message) : error;
  } finally {
    for (const run of runs) await run.dispose();
  }
}
