import { removeOutputs } from './load-workload.ts';
import { measure, ratioFigure, sideBySide, studioPath, type BenchPart } from './measure.ts';
import { makeWorkload } from './workload.ts';

export default (async ({ folder }) => {
  const workload = makeWorkload(folder, 10);
  const { ours, floor } = await sideBySide(15, {
    ours: () =>
      measure([process.execPath, studioPath, 'run', 'pipeline.jv'], workload.folder).finally(() =>
        removeOutputs(workload),
      ),
    floor: () => measure([process.execPath, '-e', ''], workload.folder),
  });
  return [ratioFigure('A pipeline of 10 rows, against `node -e ""`', ours.seconds, floor.seconds, 15)];
}) satisfies BenchPart;
