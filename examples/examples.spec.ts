import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { copyExample, EXAMPLES } from '../app/services/example-files.ts';
import { parse } from '../language/parse.ts';
import { run } from '../runtime/run.ts';
import { scratchFolder, tablesOf } from '../runtime/fixtures/test-runs.ts';

/** For each table: how many rows it gets, and its first. */
const expected: Record<string, Record<string, [number, unknown[]]>> = {
  'storms-and-survey': {
    storms: [234, ['High wind', 6, 0, 0, 0, 6]],
    survey: [36, ['BURGENLAND', 2021, 75.4, 73.1, 54.8, (75.4 + 73.1 + 54.8) / 3]],
  },
  'bike-counts': { counts: [441, ['Südbrücke', '0041', '2025-03-01', 6, 73, 3.2, 1.2]] },
  'library-loans': { loans: [36, ['2024-01-01', 'Market Square', 1495, 359, 1854]] },
  'ferry-timetable': {
    stops: [4, ['S0', 'Town Quay', 'Made up', 54.12, 7.45, 'A', '']],
    trips: [12, ['F1', 'daily', 'T7', 'North Beach', '0', '', '']],
    stop_times: [48, ['T7', '07:00:00', '07:03:00', 'S0', 1, '', '0', '', '0']],
  },
  'river-gauges': { upstream: [30, ['2025-04-01', 1.38]], downstream: [30, ['2025-04-01', 2.65]] },
  'monthly-sales': { march: [93, ['2025-03-01', 'Bread', 87, 3.5, 304.5]] },
};

it.each(EXAMPLES)('runs a copy of $id', async ({ id }) => {
  const path = await copyExample(id, scratchFolder());
  const folder = dirname(path);
  const model = await parse(readFileSync(path, 'utf8'), { path });
  expect(model.diagnostics).toEqual([]);
  expect(model.syntax).toBe('v0.6');
  expect(model.text).toContain('made up');
  // Only the messy file needs our additions.
  expect(model.obstacles.length > 0).toBe(id === 'bike-counts');

  const parameters = { SALES_FILE: 'made-up-march.csv', MONTH: 'march' };
  expect((await run(model, { workingDirectory: folder, parameters })).ok).toBe(true);
  const tables = readdirSync(folder)
    .filter((name) => name.endsWith('.sqlite'))
    .flatMap((name) => Object.entries(tablesOf(join(folder, name))));
  expect(Object.fromEntries(tables.map(([name, { rows }]) => [name, [rows.length, rows[0]]]))).toEqual(
    expected[id],
  );
});

it("leaves the user's changes to a copy alone", async () => {
  const folder = scratchFolder();
  writeFileSync(await copyExample('bike-counts', folder), '// mine');
  expect(readFileSync(await copyExample('bike-counts', folder), 'utf8')).toBe('// mine');
  await expect(copyExample('../app', folder)).rejects.toThrow('There is no example');
});
