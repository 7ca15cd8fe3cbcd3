import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, run, type Extension, type RunOptions, type RunReport } from '../../main/library.ts';
import { numberedCsv, scratchFolder, tablePipeline, tablesOf } from '../fixtures/test-runs.ts';
import { runInWorker } from '../worker/run-in-worker.ts';

const loaders = `Typed -> Export; block Export oftype CSVFileLoader { file: "out.csv"; }
  Typed -> Store; block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; }`;
const good = 'n,t\n1,a';

async function runIn(workingDirectory: string, text: string, options: RunOptions = {}) {
  const model = await parse(text, { path: join(workingDirectory, 'p.jv'), extensions: options.extensions });
  return run(model, { workingDirectory, ...options });
}

const problemsOf = ({ problems, pipelines }: RunReport) =>
  [{ problems }, ...pipelines.flatMap(({ blocks }) => blocks)].flatMap((part) => part.problems);
const risksOf = (report: RunReport) => problemsOf(report).flatMap(({ risk }) => risk ?? []);
const filesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]));

/** A folder with good output, and this as its next input. */
async function afterGoodRun(next: string) {
  const folder = scratchFolder({ 'in.csv': good });
  expect(problemsOf(await runIn(folder, tablePipeline(loaders), { strict: true }))).toEqual([]);
  writeFileSync(join(folder, 'in.csv'), next);
  return folder;
}

const calculating = (expression: string) =>
  tablePipeline(`${loaders.replaceAll('Typed', 'Half')} Typed -> Half;
    transform T { from n oftype integer; to h oftype decimal; h: ${expression}; }
    block Half oftype TableTransformer { inputColumns: ["n"]; outputColumn: "h"; uses: T; }`);

const withRowType = (
  rule = '',
) => `valuetype Row { property n oftype integer; property t oftype text; ${rule} }
  transform Read { from line oftype SheetRow; to out oftype Row; out: { n: asInteger (line . "n"), t: asText (line . "t") }; }
  ${tablePipeline(loaders).replace(/columns: \[.*\];/, 'columns: Row; parseWith: Read;')}`;

describe.each([
  ['a declared column is gone', 'n,T\n1,a', { kind: 'missing-column', column: 't', suggestion: 'T' }],
  [
    'it is gone from a long file',
    numberedCsv(8000).replace('n,t', 'n,other'),
    { kind: 'missing-column', column: 't' },
  ],
  [
    'a declared name is in the header twice',
    'n,t,n\n1,a,2',
    { kind: 'repeated-column', column: 'n', positions: [1, 3] },
  ],
  ['every row is set aside', 'n,t\nmany,a', { kind: 'all-set-aside' }],
  ['the file has only its header', 'n,t\n', { kind: 'empties-output' }],
  ['no row can be calculated', good, { kind: 'all-set-aside' }, calculating('n / (n - 1)')],
  ["a row type's column is gone", 'n,other\n1,a', { kind: 'missing-column', column: 't' }, withRowType()],
  [
    "a row type's column is there twice",
    'n,t,t\n1,a,b',
    { kind: 'repeated-column', column: 't' },
    withRowType(),
  ],
  [
    "every row breaks a row type's rule",
    good,
    { kind: 'all-set-aside' },
    withRowType('constraint big: n > 5;'),
  ],
  [
    'a loader aims at the source',
    good,
    { kind: 'overwrites-source' },
    tablePipeline(loaders.replace('out.csv', 'in.csv')),
  ],
])('if %s', (_what, next, risk, text = tablePipeline(loaders)) => {
  it('a run warns and goes on', async () => {
    const folder = await afterGoodRun(next);
    const report = await runIn(folder, text);
    expect(report.ok).toBe(true);
    expect(problemsOf(report).find((problem) => problem.risk)).toMatchObject({ severity: 'warning', risk });
    expect(report.pipelines[0].blocks.filter(({ wrote }) => wrote)).toHaveLength(2);
  });

  it('a strict run fails, and no loader writes', async () => {
    const folder = await afterGoodRun(next);
    const before = filesIn(folder);
    const report = await runIn(folder, text, { strict: true });
    expect([report.ok, report.pipelines[0].status]).toEqual([false, 'failed']);
    expect(problemsOf(report).find((problem) => problem.risk)).toMatchObject({
      severity: 'error',
      risk,
      line: expect.any(Number),
    });
    expect(filesIn(folder)).toEqual(before);
  });
});

it.each([
  ['some rows are set aside', 'n,t\n1,a\nmany,b', tablePipeline(loaders)],
  ['a name that is not declared is there twice', 'n,t,x,x\n1,a,,', tablePipeline(loaders)],
  ['nothing is saved', 'n,other\nmany,a', tablePipeline('')],
  ['no row arrives, and no output has any', 'n,t\n', tablePipeline(loaders.replaceAll('out.', 'new.'))],
  [
    'no row arrives at a table that is added to',
    'n,t\n',
    tablePipeline(
      'Typed -> Store; block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; dropTable: false; }',
    ),
  ],
])('a strict run passes if %s', async (_what, next, text) => {
  expect((await runIn(await afterGoodRun(next), text, { strict: true })).ok).toBe(true);
});

it('notices that a block of an extension sets every row aside', async () => {
  const picky: Extension = {
    declarations:
      'publish builtin blocktype Picky { input default oftype Table; output default oftype Table; }',
    blocks: {
      Picky: {
        run: (table: any, context) => ({
          ...table,
          batches: (async function* () {
            for await (const { lines } of table.batches) {
              for (const line of lines)
                context.reject({ kind: 'constraint', message: 'It is odd' }, line, []);
              yield { columns: [[], []], lines: [] };
            }
          })(),
        }),
      },
    },
  };
  const text = tablePipeline(
    `Typed -> Pick; block Pick oftype Picky {} ${loaders.replaceAll('Typed', 'Pick')}`,
  );
  const report = await runIn(scratchFolder({ 'in.csv': good }), text, { strict: true, extensions: [picky] });
  expect(problemsOf(report)).toMatchObject([
    { severity: 'error', message: expect.stringContaining('Every row was set aside: It is odd.') },
  ]);
});

describe('a source', () => {
  const into = (file: string) =>
    tablePipeline(`Typed -> Export; block Export oftype CSVFileLoader { file: ${file}; }`);
  const overwrites = [{ kind: 'overwrites-source' }];

  it('is known by a parameter, a full path and a link, and is warned of once', async () => {
    const folder = scratchFolder({ 'in.csv': good });
    linkSync(join(folder, 'in.csv'), join(folder, 'hard.csv'));
    symlinkSync(folder, join(folder, 'soft'), 'junction');
    for (const OUT of [join(folder, 'in.csv'), 'hard.csv', 'soft/in.csv']) {
      const report = await runIn(folder, into('requires OUT'), { strict: true, parameters: { OUT } });
      expect(risksOf(report)).toEqual(overwrites);
    }
    expect(problemsOf(await runIn(folder, into('"./in.csv"')))).toMatchObject([
      {
        message: 'Writing here overwrites "./in.csv", which Source reads. Save under another name.',
        property: 'file',
      },
    ]);
  });

  it("can be the pipeline's own text", async () => {
    const folder = scratchFolder({ 'in.csv': good, 'p.jv': into('"p.jv"') });
    expect(risksOf(await runIn(folder, into('"p.jv"'), { strict: true }))).toEqual(overwrites);
    expect(readFileSync(join(folder, 'p.jv'), 'utf8')).toBe(into('"p.jv"'));
  });

  it('is that of an earlier pipeline too, but not a file that is handed on to a later one', async () => {
    const first = into('"between.csv"');
    const second = (file: string) =>
      into(file).replace('pipeline P', 'pipeline Q').replace('filePath: "in.csv"', 'filePath: "between.csv"');
    const folder = scratchFolder({ 'in.csv': good, 'between.csv': 'from the last run' });
    expect((await runIn(folder, first + second('"out.csv"'), { strict: true })).ok).toBe(true);
    expect(risksOf(await runIn(folder, first + second('"in.csv"'), { strict: true }))).toEqual(overwrites);
  });
});

describe('a run that asks', () => {
  it.each([
    ['at the header', 'n,other\n1,a'],
    ['at the end', `n,t\n${'many,a\n'.repeat(8000)}`],
  ])('%s writes nothing before the answer, and nothing after Stop', async (_when, next) => {
    const folder = await afterGoodRun(next);
    const request = { text: tablePipeline(loaders), workingDirectory: folder };
    const before = filesIn(folder);
    const stop = new AbortController();
    const stopped = await runInWorker(request, {
      signal: stop.signal,
      onRisks: () => new Promise(() => stop.abort()),
    });
    expect(stopped.pipelines[0].status).toBe('stopped');
    expect(filesIn(folder)).toEqual(before);

    const seenWhenAsked: unknown[] = [];
    const { ok } = await runInWorker(request, {
      onRisks: () => void seenWhenAsked.push(tablesOf(join(folder, 'out.sqlite')).t.rows),
    });
    expect([ok, seenWhenAsked]).toEqual([true, [[[1, 'a']]]]);
    expect(filesIn(folder)['out.csv']).not.toBe(before['out.csv']);
  });
});
