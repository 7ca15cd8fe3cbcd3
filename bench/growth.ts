import { loadWorkload } from './load-workload.ts';
import { median, memoryFigure, ratioFigure, rowsText, type BenchPart } from './measure.ts';
import { makeWorkload } from './workload.ts';

export default (async ({ folder, scale }) => {
  const small = makeWorkload(folder, 1e6 * scale);
  const large = makeWorkload(folder, 1e7 * scale);
  const around = [await loadWorkload(small), await loadWorkload(small)];
  const { seconds, megabytes } = await loadWorkload(large);
  around.push(await loadWorkload(small));
  const smallSeconds = median(around.map((run) => run.seconds));
  return [
    ratioFigure(`${rowsText(large.rows)}, against ${rowsText(small.rows)}`, seconds, smallSeconds, 11),
    memoryFigure(`Peak memory at ${rowsText(large.rows)}`, megabytes, 250),
  ];
}) satisfies BenchPart;
