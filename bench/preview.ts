import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PreviewThread } from '../runtime/preview/preview-thread.ts';
import { median, ratioFigure, type BenchPart } from './measure.ts';
import { makeWorkload, pipelineText } from './workload.ts';

const ROWS_IN_A_MEGABYTE = 12_500;
const ROUNDS = 7;

export default (async ({ folder, scale }) => {
  const small = makeWorkload(folder, ROWS_IN_A_MEGABYTE);
  const large = join(folder, 'gigabyte');
  mkdirSync(large);
  const bytes = readFileSync(small.csv);
  for (let size = 0; size < 1e9 * scale; size += bytes.length) {
    appendFileSync(join(large, 'readings.csv'), size === 0 ? bytes : bytes.subarray(bytes.indexOf('\n') + 1));
  }

  const seconds = { small: [] as number[], large: [] as number[], changed: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    await inNewThread(makeWorkload(folder, 10).folder, async (preview) => {
      seconds.small.push(await preview(small.folder, pipelineText()));
    });
    await inNewThread(makeWorkload(folder, 10).folder, async (preview) => {
      seconds.large.push(await preview(large, pipelineText()));
      seconds.changed.push(await preview(large, pipelineText().replace('c * 1.8 + 32', 'c + 273.15')));
    });
  }
  rmSync(large, { recursive: true });
  const [first, floor] = [median(seconds.large), median(seconds.small)];
  return [
    ratioFigure(`The first preview of a CSV file of ${scale} GB, against one of 1 MB`, first, floor, 2),
    ratioFigure(
      'The preview of a changed formula on it, against its first',
      median(seconds.changed),
      first,
      1,
    ),
  ];
}) satisfies BenchPart;

type Preview = (workingFolder: string, text: string) => Promise<number>;

/** The thread has loaded its code before the timing starts, as that would hide the difference. */
async function inNewThread(tinyFolder: string, work: (preview: Preview) => Promise<void>): Promise<void> {
  const closing = new AbortController();
  const thread = new PreviewThread({ signal: closing.signal });
  const preview: Preview = async (workingFolder, text) => {
    const started = performance.now();
    const question = {
      document: { text, workingFolder, parameters: {}, extensions: [] },
      pipeline: 'Readings',
    };
    await thread.ask({ kind: 'pipeline', ...question });
    const { data } = (await thread.ask({ kind: 'block', block: 'Store', ...question }))!;
    if (data?.kind !== 'table' || data.rows.length === 0) throw new Error('The preview shows no rows.');
    return (performance.now() - started) / 1000;
  };
  try {
    await preview(tinyFolder, pipelineText());
    await work(preview);
  } finally {
    closing.abort();
  }
}
