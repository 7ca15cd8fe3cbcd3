import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadWorkload } from './load-workload.ts';
import { ratioFigure, rowsText, sideBySide, type BenchPart } from './measure.ts';
import { makeWorkload, pipelineText } from './workload.ts';

/** The filter reads a date and a text in every row and keeps them all, so that both loads write as many. */
const withFormulas = pipelineText({
  store: `block Recent oftype RowFilter { keep: \`day\` >= date(2025, 1, 1) and startsWith(\`station\`, "DE"); }
  block Calculate oftype ColumnCalculator {
    columns: {
      "month": formatDate(\`day\`, "MMM yyyy"), "week": week(\`day\`), "due": addDays(\`day\`, 30),
      "place": concat(left(\`region\`, 3), "-", part(\`station\`, "-", 2)),
      "remark": ifEmpty(trim(\`note\`), "none"), "rain": round(\`rain\` * 10, 1),
    };
  }
  block Store oftype SQLiteLoader { table: "readings"; file: "out.sqlite"; }`,
})
  .replace('"day" oftype text', '"day" oftype date')
  .replace('-> Store', '-> Recent -> Calculate -> Store');

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e6 * scale);
  writeFileSync(join(workload.folder, 'formulas.jv'), withFormulas);
  const { ours, floor } = await sideBySide(5, {
    ours: () => loadWorkload(workload, 'formulas.jv'),
    floor: () => loadWorkload(workload),
  });
  const work = `${rowsText(workload.rows)} with dates, a filter and six formulas, against the load without them`;
  return [ratioFigure(work, ours.seconds, floor.seconds, 2)];
}) satisfies BenchPart;
