import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { parse, run } from '../../main/library.ts';
import { builtinBlocks } from '../blocks/registry.ts';
import { numberedCsv, scratchFolder, tablePipeline } from '../fixtures/test-runs.ts';
import { runWith } from '../run.ts';
import { runInWorker } from '../worker/run-in-worker.ts';
import { engineFailure } from './engine-failure.ts';

const asking = (query: string) =>
  tablePipeline(`Typed -> Ask -> Save;
    block Ask oftype SQLQuery { query: "${query}"; }
    block Save oftype CSVFileLoader { file: "out.csv"; }`);
const spilling = asking("select range from range(10_000_000_000) order by repeat('x', 500) || hash(range)");
/** DuckDB looks for an interrupt only between two such calls. */
const deaf = asking("select levenshtein(repeat(t, 9000), repeat('y', 900000)) from Typed");

const stacking = tablePipeline(`Typed -> Few -> Both; Typed -> Both;
  block Few oftype RowLimiter { rows: 1; } block Both oftype TableStacker { }`);

/** Gives the test a temporary folder of its own, so that what is left in it shows. */
function setUp() {
  const [folder, temporary] = [
    scratchFolder({ 'in.csv': numberedCsv(3), 'out.csv': 'kept' }),
    scratchFolder(),
  ];
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  const hasSpilled = () =>
    readdirSync(temporary, { recursive: true }).some((path) => path.includes('duckdb'));
  const expectUnharmed = () =>
    expect([
      readdirSync(temporary),
      readdirSync(folder),
      readFileSync(join(folder, 'out.csv'), 'utf8'),
    ]).toEqual([[], ['in.csv', 'out.csv'], 'kept']);
  const expectNextRunWorks = async () => {
    await runInWorker({ text: asking('select sum(n) as total from Typed'), workingDirectory: folder });
    expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('total\n3');
  };
  return { folder, temporary, hasSpilled, expectUnharmed, expectNextRunWorks };
}
afterEach(() => vi.unstubAllEnvs());

const patiently = { timeout: 100_000, interval: 20 };

/** The engine processes below a process. */
const enginesOf = (pid = process.pid): number[] =>
  readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => textOf(`/proc/${pid}/task/${task}/children`).split(' '))
    .filter((child) => textOf(`/proc/${child}/cmdline`).includes('engine.worker'))
    .map(Number);

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

describe('Stop', () => {
  it('ends a query at any moment, time after time', async () => {
    const { folder, expectUnharmed, expectNextRunWorks } = setUp();
    const models = await Promise.all([spilling, deaf].map((text) => parse(text)));
    for (let round = 0; round < 16; round++) {
      const report = await run(models[round % 2], {
        workingDirectory: folder,
        signal: AbortSignal.timeout(round * 35),
      });
      expect(report.pipelines[0].status).toBe('stopped');
      expectUnharmed();
    }
    await expectNextRunWorks();
  });

  it('removes what a query has spilled', async () => {
    const { folder, hasSpilled, expectUnharmed } = setUp();
    const stopper = new AbortController();
    const running = runInWorker({ text: spilling, workingDirectory: folder }, { signal: stopper.signal });
    await vi.waitUntil(hasSpilled, patiently);
    stopper.abort();
    expect((await running).pipelines[0].status).toBe('stopped');
    expectUnharmed();
  });

  it("survives that the run's thread is terminated in the middle of a query", async () => {
    const extensions = [join(scratchFolder(), 'jam.mjs')];
    const { folder, expectUnharmed, expectNextRunWorks } = setUp();
    writeFileSync(
      extensions[0],
      `export default {
        declarations: 'publish builtin blocktype Jam { input a oftype Table; output b oftype Table; }',
        blocks: { Jam: { run: (table, { signal }) => (signal.addEventListener('abort', () => { for (;;); }), table) } },
      };`,
    );
    const text = deaf.replace('Typed -> Ask', 'Typed -> Stuck; block Stuck oftype Jam { } Typed -> Ask');
    for (let round = 0; round < 2; round++) {
      const stopper = new AbortController();
      const onProgress = ({ blocks }) =>
        blocks.find(({ name }) => name === 'Ask').rowsIn === 3 && stopper.abort();
      const report = await runInWorker(
        { text, workingDirectory: folder, extensions },
        { signal: stopper.signal, onProgress },
      );
      expect(report.pipelines[0].status).toBe('stopped');
      expectUnharmed();
    }
    await expectNextRunWorks();
  });
});

it('fails a query that eats memory, and nothing else', async () => {
  const { folder, expectUnharmed, expectNextRunWorks } = setUp();
  const text = asking("select length(string_agg(repeat('x', 100000) || range, '')) from range(1000000)");
  const report = await runInWorker({ text, workingDirectory: folder });
  expect(report.pipelines[0].blocks.at(-2).problems[0].message).toMatch(
    /^This needs more than the 288 MB of memory/,
  );
  expectUnharmed();
  await expectNextRunWorks();
});

describe.runIf(process.platform === 'linux')('the process', () => {
  const script = (text: string) => `
    const { parse, run } = await import(${JSON.stringify(import.meta.resolve('../../main/library.ts'))});
    const { pipelines } = await run(await parse(${JSON.stringify(text)}));
    console.log(pipelines[0].blocks.flatMap(({ problems }) => problems.map(({ message }) => message)).join());`;

  it('is not started for a pipeline that does not need it', async () => {
    const { folder } = setUp();
    const startEngine = vi.fn();
    expect(
      (
        await runWith(await parse(stacking), {
          registry: builtinBlocks,
          workingDirectory: folder,
          startEngine,
        })
      ).ok,
    ).toBe(true);
    expect(startEngine).not.toHaveBeenCalled();
  });

  it('fails its block when it is killed', async () => {
    const { folder, hasSpilled, expectUnharmed, expectNextRunWorks } = setUp();
    const running = runInWorker({ text: spilling, workingDirectory: folder });
    await vi.waitUntil(hasSpilled, patiently);
    for (const pid of enginesOf()) process.kill(pid, 'SIGKILL');
    expect((await running).pipelines[0].blocks.at(-2).problems[0].message).toMatch(
      /ended unexpectedly \(SIGKILL\)/,
    );
    expectUnharmed();
    await expectNextRunWorks();
  });

  it('ends and cleans up when its host is killed', async () => {
    const { folder, hasSpilled, temporary } = setUp();
    const host = spawn(process.execPath, ['--input-type=module', '-e', script(spilling)], { cwd: folder });
    await vi.waitUntil(hasSpilled, patiently);
    const [engine] = enginesOf(host.pid);
    host.kill('SIGKILL');
    await vi.waitUntil(() => textOf(`/proc/${engine}/cmdline`) === '', patiently);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it.each([
    ['DuckDB', spilling, /^The disk is full: the table does not fit into the temporary folder/],
    ['the rows that wait', stacking, /^Could not write the temporary file .*: the disk is full/],
  ])('says that the disk is too full for %s', async (_what, text, message) => {
    const { folder, expectUnharmed } = setUp();
    writeFileSync(join(folder, 'in.csv'), numberedCsv(60_000));
    const args = [
      '-c',
      'ulimit -f 500; exec "$@"',
      'sh',
      process.execPath,
      '--input-type=module',
      '-e',
      script(text),
    ];
    const host = spawn('sh', args, { cwd: folder });
    expect(String((await once(host.stdout, 'data'))[0])).toMatch(message);
    await once(host, 'close');
    expectUnharmed();
  });
});

it('knows a full disk by what DuckDB says of it', () => {
  const said = (exception_type: string, exception_message: string) =>
    engineFailure(new Error(JSON.stringify({ exception_type, exception_message }))).message;
  expect(said('IO', 'Could not write file "x.tmp": No space left on device')).toMatch(/^The disk is full/);
  expect(
    said(
      'Out of Memory',
      "failed to offload data block. This limit was set by the 'max_temp_directory_size' setting.",
    ),
  ).toMatch(/^The disk is full/);
});
