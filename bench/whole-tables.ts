import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunReport } from '../runtime/report.ts';
import { measure, memoryFigure, rowsText, studioPath, type BenchPart, type Figure } from './measure.ts';
import { makeWorkload, pipelineText, type Workload } from './workload.ts';

const sort = (from: string): string =>
  `${from} -> Sorted; block Sorted oftype RowSorter { by: { "station": "ascending", "temperature": "descending" }; }`;
const selfJoin = (from: string): string =>
  `${from} -> Joined; ${from} -> Joined.lookup; block Joined oftype TableJoiner { match: { "id": "id" }; }`;
/** Nearly every row is a group of its own. */
const group = (from: string): string => `${from} -> Grouped;
  block Grouped oftype TableGrouper {
    by: ["sensor", "day"];
    totals: {
      "rows": count(), "rain": sum(\`rain\`), "middle": median(\`temperature\`),
      "stations": countDistinct(\`station\`), "notes": list(\`note\`, "; "),
    };
  }`;

/** Each with the block that gives its result. */
const jobs: Record<string, [blocks: string, last: string]> = {
  sorted: [sort('Shout'), 'Sorted'],
  'joined with themselves': [selfJoin('Shout'), 'Joined'],
  'in millions of groups': [group('Shout'), 'Grouped'],
  'with all three in a row': [sort('Shout') + selfJoin('Sorted') + group('Joined'), 'Grouped'],
};

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e7 * scale);
  const figures: Figure[] = [];
  for (const [how, [blocks, last]] of Object.entries(jobs)) {
    const store = `${blocks} ${last} -> Store; block Store oftype CSVFileLoader { file: "out.csv"; }`;
    writeFileSync(
      join(workload.folder, 'whole.jv'),
      pipelineText({ store }).replace(' -> Shout -> Store;', ' -> Shout;'),
    );
    const { megabytes, rows } = await runWithEngine(workload);
    if (last !== 'Grouped' && rows !== workload.valid)
      throw new Error(`${how}: ${rows} rows instead of ${workload.valid}.`);
    const figure = memoryFigure(`Peak memory at ${rowsText(workload.rows)}, ${how}`, megabytes, 1000);
    figures.push({
      ...figure,
      measured: `${figure.measured} (${rows.toLocaleString('en')} rows out)`,
    });
  }
  return figures;
}) satisfies BenchPart;

/** The memory is the sum of the peaks of the command and of DuckDB's process. */
async function runWithEngine({ folder }: Workload): Promise<{ megabytes: number; rows: number }> {
  const [peaks, temporary] = [mkdtempSync(join(folder, 'peaks-')), mkdtempSync(join(folder, 'temporary-'))];
  const { output } = await measure([process.execPath, studioPath, 'run', 'whole.jv', '--json'], folder, {
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'report-peak.cjs'))}`,
    BENCH_PEAKS: peaks,
    TMPDIR: temporary,
    TEMP: temporary,
  });
  rmSync(join(folder, 'out.csv'));
  const left = readdirSync(temporary).filter((name) => name.startsWith('jayvee-studio-'));
  if (left.length > 0) throw new Error(`The run has left ${left.join(', ')} behind.`);
  const bytes = readdirSync(peaks).map((pid) => Number(readFileSync(join(peaks, pid), 'utf8')));
  if (bytes.length < 2) throw new Error("DuckDB's process did not report its memory.");
  const rows = (JSON.parse(output) as RunReport).pipelines[0]!.blocks.at(-1)!.wrote!.rows;
  return { megabytes: bytes.reduce((sum, own) => sum + own) / 1e6, rows };
}
