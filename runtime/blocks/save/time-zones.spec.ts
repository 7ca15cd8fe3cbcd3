import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { scratchFolder, tablesOf } from '../../fixtures/test-runs.ts';

const root = join(import.meta.dirname, '../../..');

const pipeline = `pipeline P {
  Source -> Csv -> Typed -> Calculate -> Export;
  Calculate -> Store;
  block Source oftype LocalFileExtractor { filePath: "in.csv"; }
  block Csv oftype CSVFileInterpreter { }
  block Typed oftype TableInterpreter { columns: ["At" oftype datetime]; dateFormats: ["d MMM yyyy H:mm"]; }
  block Calculate oftype ColumnCalculator {
    columns: {
      "Day": toDate(\`At\`), "Next": addDays(\`At\`, 1), "Hour": hour(\`At\`), "Week": week(\`At\`),
      "Days": daysBetween(date(2024, 1, 1), \`At\`), "Words": formatDate(\`At\`, "d MMMM h a"),
    };
  }
  block Export oftype CSVFileLoader { file: "out.csv"; }
  block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; }
}`;

// The first three never showed on the clocks of Los Angeles, Berlin and Apia.
const input = 'At\n2024-03-10 02:30\n31 Mar 2024 2:30\n2011-12-30\n2024-12-29T23:30:00-05:00';
// By Python's datetime.
const expected = `At,Day,Next,Hour,Week,Days,Words
2024-03-10T02:30:00,2024-03-10,2024-03-11T02:30:00,2,10,69,10 March 2 AM
2024-03-31T02:30:00,2024-03-31,2024-04-01T02:30:00,2,13,90,31 March 2 AM
2011-12-30T00:00:00,2011-12-30,2011-12-31T00:00:00,0,52,-4385,30 December 12 AM
2024-12-30T04:30:00,2024-12-30,2024-12-31T04:30:00,4,1,364,30 December 4 AM`;

const script = `import { readFileSync } from 'node:fs';
  const { parse, run } = await import(process.argv[1]);
  const { ok } = await run(await parse(readFileSync('p.jv', 'utf8')), { workingDirectory: process.cwd() });
  console.log(JSON.stringify({ ok, minutesBehind: new Date('2024-01-01').getTimezoneOffset() }));`;

async function runIn(TZ: string, LC_ALL: string) {
  const cwd = scratchFolder({ 'p.jv': pipeline, 'in.csv': input });
  const env = { ...process.env, TZ, LC_ALL, NODE_COMPILE_CACHE: join(root, 'node_modules/.cache/specs') };
  const library = new URL('../../../main/library.ts', import.meta.url).href;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', script, library],
    { cwd, env },
  );
  return { ...JSON.parse(stdout), cwd };
}

it('writes the same bytes in three time zones and languages', async () => {
  const runs = await Promise.all([
    runIn('America/Los_Angeles', 'en_US.UTF-8'),
    runIn('Europe/Berlin', 'de_DE.UTF-8'),
    runIn('Pacific/Apia', 'ar_EG.UTF-8'),
  ]);
  expect(runs).toMatchObject([480, -60, -780].map((minutesBehind) => ({ ok: true, minutesBehind })));
  const database = join(runs[0].cwd, 'out.sqlite');
  expect(tablesOf(database).t.rows.map((row) => row.join(','))).toEqual(expected.split('\n').slice(1));
  for (const { cwd } of runs) {
    expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(expected);
    expect(readFileSync(join(cwd, 'out.sqlite')).equals(readFileSync(database))).toBe(true);
  }
});
