import { loadWorkload, removeOutputs } from './load-workload.ts';
import { measure, memoryFigure, ratioFigure, rowsText, sideBySide, type BenchPart } from './measure.ts';
import { makeWorkload } from './workload.ts';

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e6 * scale);
  const { ours, floor } = await sideBySide(5, {
    ours: () => loadWorkload(workload),
    floor: () =>
      measure(['sqlite3', 'out.sqlite', '.import --csv readings.csv readings'], workload.folder).finally(() =>
        removeOutputs(workload),
      ),
  });
  const rows = rowsText(workload.rows);
  return [
    ratioFigure(`${rows} into SQLite, against \`sqlite3 .import --csv\``, ours.seconds, floor.seconds, 1.5),
    memoryFigure(`Peak memory at ${rows}`, ours.megabytes, 250),
  ];
}) satisfies BenchPart;
