import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { numberedCsv, oldDatabase, scratchFolder, tablePipeline, tablesOf } from '../fixtures/test-runs.ts';
import { runInWorker } from './run-in-worker.ts';

const loaders = (from: string) => `
  ${from} -> Text; block Text oftype CSVFileLoader { file: "out.csv"; }
  ${from} -> Store; block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; }`;

function withOldOutput(csv: string) {
  const folder = scratchFolder({ 'in.csv': csv, 'out.csv': 'kept' });
  const file = oldDatabase(folder);
  const expectUnharmed = () => {
    expect(readdirSync(folder)).toEqual(['in.csv', 'out.csv', 'out.sqlite']);
    expect([tablesOf(file).t.rows, readFileSync(join(folder, 'out.csv'), 'utf8')]).toEqual([
      [['kept']],
      'kept',
    ]);
  };
  return { folder, file, expectUnharmed };
}

it('stops a runaway regular expression in the middle of a load', async () => {
  const { folder, file, expectUnharmed } = withOldOutput(`${numberedCsv(10_000)}1,${'a'.repeat(99)}!`);
  const text = tablePipeline(`
    Typed -> Check; block Check oftype TableTransformer { inputColumns: ["t"]; outputColumn: "m"; uses: Runaway; }
    transform Runaway { from t oftype text; to m oftype boolean; m: t matches /^(a+)+$/; }
    ${loaders('Check')}`);
  const stopper = new AbortController();
  let heard = Date.now();
  const running = runInWorker(
    { text, workingDirectory: folder },
    { signal: stopper.signal, onProgress: () => (heard = Date.now()) },
  );
  await vi.waitUntil(() => existsSync(`${file}-journal`) && Date.now() - heard > 400, { timeout: 100_000 });
  stopper.abort();
  expect(await running).toMatchObject({ ok: false, pipelines: [{ status: 'stopped' }] });
  expectUnharmed();
});

it.each([
  ['runs out of memory', 'for (const all = []; ; ) all.push(Array(100_000).fill(0.5));', /ran out of memory/],
  [
    'crashes',
    'await new Promise(() => setTimeout(() => { throw new Error("loose wire"); }));',
    /crashed: loose wire/,
  ],
])('reports a run that %s', async (_how, code, message) => {
  const { folder, expectUnharmed } = withOldOutput(numberedCsv(3));
  const extension = join(scratchFolder(), 'faulty.mjs');
  writeFileSync(
    extension,
    `export default {
      declarations: 'publish builtin blocktype Faulty { input i oftype Table; output o oftype Table; }',
      blocks: { Faulty: { run: (table) => ({ ...table, batches: (async function* () { yield* table.batches; ${code} })() }) } },
    };`,
  );
  const text = tablePipeline(`Typed -> Bad; block Bad oftype Faulty { } ${loaders('Bad')}`);
  const report = await runInWorker(
    { text, workingDirectory: folder, extensions: [extension] },
    { memoryLimitMegabytes: 128 },
  );
  expect(report).toMatchObject({
    ok: false,
    problems: [{ message: expect.stringMatching(message) }],
    pipelines: [{ status: 'failed' }],
  });
  expectUnharmed();
});
