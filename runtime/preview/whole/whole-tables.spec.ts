import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { finalPreview } from '../../fixtures/final-preview.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { csvTable, manySales, turnstileExtension } from '../../fixtures/turnstile.ts';
import { webServer } from '../../fixtures/web-server.ts';
import { PreviewThread, type PreviewThreadOptions } from '../preview-thread.ts';

const soon = { timeout: 60_000, interval: 10 };

/** Each engine process, with what it has been sent that runs a query. */
const engines: { child: ChildProcess; queries: string[] }[] = [];
subscribe('child_process', ({ process: child }: any) => {
  const queries: string[] = [];
  engines.push({ child, queries });
  queueMicrotask(() => {
    const send = child.send.bind(child);
    child.send = (message, ...rest) => {
      if (message.m === 'query') queries.push(JSON.stringify(message.a));
      return send(message, ...rest);
    };
  });
});
const living = () => engines.filter(({ child }) => child.exitCode === null && child.signalCode === null);
const running = (query: string) => living().filter(({ queries }) => queries.at(-1)?.includes(query));

const files = { 'sales.csv': manySales(), 'shops.csv': 'Code,Town\n0,Ash\n1,Birch\n2,Ash\n3,Cedar\n' };
const sales = `${csvTable('Typed', 'sales.csv', { N: 'integer', Shop: 'integer', Note: 'text' })}
  Typed -> Sales; block Sales oftype Turnstile { }`;
const shops = csvTable('Shops', 'shops.csv', { Code: 'integer', Town: 'text' });
const totals = (total = 'count()') => `${sales} Sales -> Totals -> Export;
  block Totals oftype TableGrouper { by: ["Shop"]; totals: { "Total": ${total} }; }
  block Export oftype CSVFileLoader { file: "out.csv"; }`;
const query = (sql: string, name = 'Query') =>
  `Shops -> ${name}; block ${name} oftype SQLQuery { query: "${sql}"; }`;
const endless = (mark: number) => `select max(hash(range + ${mark})) from range(1000000000000000)`;

function openPreviews(options: Partial<PreviewThreadOptions> = {}, moreFiles = {}) {
  const folder = scratchFolder({
    ...files,
    'turnstile.mjs': turnstileExtension,
    'reads.log': '',
    ...moreFiles,
  });
  const temporary = join(scratchFolder({ 'tmp/.keep': '' }), 'tmp');
  const closing = new AbortController();
  const thread = new PreviewThread({ signal: closing.signal, ...options });
  const close = () => (closing.abort(), thread.ended);
  onTestFinished(close);
  function ask(kind, blocks: string, more = {}): Promise<any> {
    const extensions = [join(folder, 'turnstile.mjs')];
    const document = { text: `pipeline P { ${blocks} }`, workingFolder: folder, parameters: {}, extensions };
    // A thread takes its environment along when it starts.
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
    const answer = thread.ask({ kind, document, pipeline: 'P', ...more });
    vi.unstubAllEnvs();
    return answer;
  }
  const summary = async (text: string, name: string) =>
    (await ask('pipeline', text)).blocks.find((block) => block.name === name);
  return {
    thread,
    folder,
    close,
    ask,
    summary,
    until: (text: string, name: string, expected: object) =>
      vi.waitFor(async () => {
        const found = await summary(text, name);
        expect(found).toMatchObject(expected);
        return found;
      }, soon),
    final: (text: string) => finalPreview(() => ask('pipeline', text)),
    rows: async (text: string, block: string) => (await ask('block', text, { block })).data.rows,
    reads: () => readFileSync(join(folder, 'reads.log'), 'utf8').split('\n').length - 1,
    leftovers: () => readdirSync(temporary).filter((name) => name.startsWith('jayvee-studio-')),
    hold: () => writeFileSync(join(folder, 'hold'), ''),
    release: () => rmSync(join(folder, 'hold')),
  };
}

const perShop = [
  [0, 40_000],
  [1, 40_000],
  [2, 39_999],
  [3, 1],
];

describe('a total of more than a sample', () => {
  it('is partial, then final, and reads its source once however it is changed', async () => {
    const { ask, summary, until, final, rows, reads, hold, release, leftovers, thread } = openPreviews();
    hold();
    const held = {
      status: 'ready',
      partial: true,
      complete: false,
      work: { block: 'Totals', state: 'reading' },
    };
    await until(totals(), 'Totals', { ...held, rowsOut: 3 });
    await vi.waitFor(
      async () => expect((await summary(totals(), 'Export')).work.rows).toBeGreaterThan(60_000),
      soon,
    );
    const { work } = await until(totals(), 'Export', held);
    expect(work.progress).toSatisfy((share) => share > 0.4 && share < 1);
    expect(await summary(totals(), 'Sales')).toMatchObject({ partial: false, complete: false });
    expect(await ask('block', totals(), { block: 'Export' })).toMatchObject({
      partial: true,
      complete: false,
    });

    // Stop holds for the read, so a change to the total does not begin it again.
    await thread.ask({ kind: 'stop', id: work.id });
    expect((await final(totals())).Export).toMatchObject({ partial: true, work: { state: 'stopped' } });
    const stopped = (await final(totals('max(`N`)'))).Totals;
    expect([stopped.work!.state, reads()]).toEqual(['stopped', 1]);
    await vi.waitFor(() => expect(leftovers()).toEqual([]), soon);
    await thread.ask({ kind: 'restart', id: stopped.work!.id });
    await until(totals('max(`N`)'), 'Totals', held);
    await until(totals('min(`N`)'), 'Totals', held);
    release();

    const counted = { partial: false, complete: true, work: undefined };
    expect(await final(totals('count(`N`)'))).toMatchObject({
      Typed: { ...counted, rowsOut: 120_000 },
      Totals: { ...counted, rowsIn: 120_000, rowsOut: 4 },
      Export: { ...counted, rowsIn: 4 },
    });
    expect(await rows(totals('count(`N`)'), 'Export')).toEqual(perShop);
    await final(totals('max(`N`)'));
    expect((await rows(totals('max(`N`)'), 'Totals')).at(-1)).toEqual([3, 119_999]);
    expect([reads(), leftovers().length]).toEqual([2, 1]);

    for (const limit of [1, 2, 3])
      await final(`${sales} Sales -> Few; block Few oftype RowLimiter { rows: ${limit}; }`);
    await vi.waitFor(() => expect(leftovers()).toEqual([]), soon);
  });

  it('ends final through a join, a total and a sort, and keeps the head of a large result', async () => {
    const { ask, final, rows, reads, leftovers, close } = openPreviews();
    const chain = (match: string) => `${sales} ${shops}
      Sales -> Join -> Totals -> Sort; Shops -> Join.lookup; Join -> Last -> Export; Last -> Even;
      block Join oftype TableJoiner { ${match} }
      block Totals oftype TableGrouper { by: ["Town"]; totals: { "Sales": count() }; }
      block Sort oftype RowSorter { by: { "Sales": "ascending" }; }
      block Last oftype RowSorter { by: { "N": "descending" }; }
      block Even oftype RowFilter { keep: \`N\` % 2 == 0; }
      block Export oftype CSVFileLoader { file: "out.csv"; }`;
    expect(await final(chain(''))).toMatchObject({
      Sales: { rowsOut: 120_000 },
      Join: { status: 'needs-setup' },
      Sort: { status: 'blocked' },
    });
    const text = chain('match: { "Shop": "Code" };');
    expect(await final(text)).toMatchObject({
      Sort: { partial: false, complete: true },
      Last: { partial: false, complete: true, rowsOut: 120_000 },
      Export: { partial: false, complete: true, rowsIn: 120_000 },
      Even: { partial: false, complete: false, rowsOut: 25_000 },
    });
    expect(await rows(text, 'Sort')).toEqual([
      ['Cedar', 1],
      ['Birch', 40_000],
      ['Ash', 79_999],
    ]);
    const { data, ...facts } = await ask('block', text, { block: 'Export' });
    expect(facts).toMatchObject({ complete: false, partial: false, isHead: true, rowCount: 120_000 });
    expect([data.rows.length, data.rows[0][0], reads(), leftovers().length]).toEqual([50_000, 119_999, 1, 3]);
    await close();
    expect(leftovers()).toEqual([]);
  });

  it('shows the rows set aside and the failure that lie beyond the sample, at their blocks', async () => {
    const { ask, final, folder } = openPreviews({}, { 'sales.csv': `${manySales()}many,1,x\n` });
    expect((await final(totals())).Typed).toMatchObject({ rejected: 1, complete: true });
    expect((await ask('block', totals(), { block: 'Typed' })).rejected.rows).toMatchObject([
      { line: 120_002 },
    ]);

    writeFileSync(join(folder, 'sales.csv'), `${manySales()}1,1,"open\n`);
    expect(
      await final(totals().replace('CSVFileInterpreter { }', `CSVFileInterpreter { enclosing: '"'; }`)),
    ).toMatchObject({
      TypedCsv: { status: 'failed', problems: [{ message: expect.stringContaining('120002') }] },
      Export: { partial: true, work: { state: 'given-up', reason: expect.stringContaining('120002') } },
    });
  });

  it('stays partial, and says why, without room on disk or with only the head of a download', async () => {
    const { final, leftovers, thread } = openPreviews({ wholeLimits: { cachedBytes: 1e6 } });
    expect((await final(totals())).Totals).toMatchObject({
      partial: true,
      work: { state: 'given-up', reason: expect.stringContaining('0.001 GB of disk') },
    });
    await vi.waitFor(() => expect(leftovers()).toEqual([]), soon);

    const { url } = await webServer((_, response) => response.end(manySales(600_000)));
    const text = totals().replace(/LocalFileExtractor {.*?}/, `HttpExtractor { url: "${url}"; }`);
    await thread.fetch((await final(text)).TypedFile.download!);
    expect((await final(text)).Export).toMatchObject({
      status: 'ready',
      partial: true,
      work: { state: 'impossible', reason: expect.stringContaining('only the start') },
    });
  });

  it('takes a long read for no runaway pattern, but names one that lies beyond the sample', async () => {
    const silenceLimits = { unwanted: 2, block: 8, other: 400 };
    const more = { 'sales.csv': `${manySales()}1,1,${'a'.repeat(60)}!\n` };
    const { until, final, hold, release } = openPreviews({ silenceLimits }, more);
    const text = totals('count(if(`Note` matches /^(a+)+$/, 1, 0))');
    hold();
    const { work } = await until(text, 'Totals', { work: { state: 'reading' }, partial: true });
    await new Promise((resolve) => setTimeout(resolve, 2600));
    await until(text, 'Totals', { work: { id: work.id, state: 'reading' }, problems: [] });
    release();
    expect((await final(text)).Totals).toMatchObject({
      status: 'failed',
      problems: [{ message: expect.stringContaining('regular expression') }],
    });
  });
});

describe('a query', () => {
  it('is cut if its result has no end, and given up if it never gives one, while the rest shows', async () => {
    const { final, until, rows } = openPreviews({ wholeLimits: { resultRows: 60_000 } });
    const long = `${shops} ${query('select * from range(1000000000000)')}
      Query -> Totals; block Totals oftype TableGrouper { totals: { "Rows": count() }; }`;
    expect(await final(long)).toMatchObject({
      Query: {
        status: 'ready',
        partial: false,
        complete: false,
        problems: [{ message: expect.stringContaining('was cut') }],
      },
      Totals: { partial: true, work: { state: 'impossible' } },
    });

    const names = ['A', 'B', 'C', 'D'];
    const many = `${shops} ${names.map((name, mark) => query(endless(mark), name)).join(' ')}
      ${query('select count(*) from Shops')} A -> Few; block Few oftype RowLimiter { rows: 1; }`;
    await until(many, 'Query', { status: 'ready' });
    expect(await rows(many, 'Query')).toEqual([[4]]);
    await until(many, 'Few', { status: 'blocked', work: { block: 'A', state: 'working' } });
    expect(running('hash').length).toBeLessThanOrEqual(3);
    await final(shops);
    await vi.waitFor(() => expect(running('hash')).toEqual([]), soon);

    const hasty = openPreviews({ wholeLimits: { seconds: 0.5 } });
    const text = `${shops} ${query(endless(0))}`;
    const { status, work } = (await hasty.final(text)).Query;
    expect([status, work]).toMatchObject([
      'pending',
      { state: 'given-up', reason: expect.stringContaining('0.5 seconds') },
    ]);
    await hasty.thread.ask({ kind: 'restart', id: work!.id });
    expect((await hasty.final(text)).Query.work!.reason).toContain('after 2 seconds');
  });

  it('can be started again after it has lost its engine', async () => {
    const { summary, final, thread } = openPreviews();
    const text = `${shops} ${query(endless(0))}`;
    await summary(text, 'Query');
    await vi.waitFor(() => expect(running('hash')).toHaveLength(1), soon);
    running('hash')[0].child.kill('SIGKILL');
    const { status, problems, work } = (await final(text)).Query;
    expect([status, problems[0].message]).toEqual(['failed', expect.stringContaining('ended unexpectedly')]);
    await thread.ask({ kind: 'restart', id: work!.id });
    expect(await summary(text, 'Query')).toMatchObject({ status: 'pending', work: { state: 'working' } });
  });

  // STOP_ROUNDS=50 tries harder.
  const rounds = Array.from({ length: Number(process.env.STOP_ROUNDS ?? 8) }, (_, round) => round);
  const impatient = { wholeLimits: { patienceMilliseconds: 0 } };

  async function inMidQuery(previews: ReturnType<typeof openPreviews>, mark: number) {
    const text = `${shops} ${query(endless(mark))}`;
    const { status, work } = await previews.summary(text, 'Query');
    expect([status, work.state]).toEqual(['pending', 'working']);
    await vi.waitFor(() => expect(running(endless(mark))).toHaveLength(1), soon);
    expect(previews.leftovers()).toHaveLength(1);
    return { text, id: work.id };
  }

  it.each(['Stop', 'a newer preview'])(
    'is ended by %s, many times over',
    { timeout: 300_000 },
    async (ender) => {
      const previews = openPreviews(impatient);
      for (const round of rounds) {
        const { text, id } = await inMidQuery(previews, round);
        if (ender === 'Stop') {
          await previews.thread.ask({ kind: 'stop', id });
          expect((await previews.final(text)).Query).toMatchObject({
            status: 'pending',
            work: { state: 'stopped' },
          });
          await vi.waitFor(() => expect(running('hash')).toEqual([]), soon);
        }
        const next = `${shops} ${query(`select count(*) + ${round} from Shops`)}`;
        await previews.final(next);
        expect(await previews.rows(next, 'Query')).toEqual([[4 + round]]);
        await vi.waitFor(() => expect([running('hash'), previews.leftovers()]).toEqual([[], []]), soon);
        // One may wait for further work.
        expect(living().length).toBeLessThanOrEqual(1);
      }
    },
  );

  it('is ended by closing its window, many times over', { timeout: 300_000 }, async () => {
    for (const round of rounds) {
      const previews = openPreviews(impatient);
      await inMidQuery(previews, round);
      await previews.close();
      expect([living(), previews.leftovers()]).toEqual([[], []]);
    }
  });
});
