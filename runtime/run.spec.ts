import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, run, type Extension, type RunOptions } from '../main/library.ts';
import { numberedCsv, oldDatabase, scratchFolder, tablePipeline, tablesOf } from './fixtures/test-runs.ts';

async function runText(text: string, files: Record<string, string>, options: RunOptions = {}) {
  const folder = options.workingDirectory ?? scratchFolder(files);
  const libraries = options.extensions?.map(({ declarations }) => declarations);
  const report = await run(await parse(text, { path: join(folder, 'p.jv'), libraries }), {
    ...options,
    workingDirectory: folder,
  });
  const blocks = Object.fromEntries((report.pipelines[0]?.blocks ?? []).map((block) => [block.name, block]));
  return { report, blocks, folder };
}

const store = (name: string, from = 'Typed') =>
  `${from} -> ${name}; block ${name} oftype SQLiteLoader { file: "out.sqlite"; table: "${name}"; }`;

describe("an input's name", () => {
  const files = { 'in.csv': numberedCsv(3) };

  it('runs where it is that of the only input', async () => {
    const { folder } = await runText(tablePipeline(store('Out').replace('-> Out', '-> Out.default')), files);
    expect(tablesOf(join(folder, 'out.sqlite')).Out.rows).toHaveLength(3);
  });
});

describe('branches', () => {
  /** A source of 200 batches, and a loader that dawdles and notes how far ahead the source is. */
  function watchedPace() {
    const seen = { reads: 0, made: 0, lead: 0 };
    const extension: Extension = {
      declarations: `
        publish builtin blocktype Counter { input i oftype None; output o oftype Sheet; }
        publish builtin blocktype Slow { input i oftype Sheet; output o oftype None; }`,
      blocks: {
        Counter: {
          run() {
            seen.reads++;
            async function* batches() {
              while (seen.made < 200) yield { rows: [['1']], lines: [++seen.made] };
            }
            return { kind: 'sheet', batches: batches() };
          },
        },
        Slow: {
          async run(sheet: any) {
            for await (const { lines } of sheet.batches) {
              await new Promise(setImmediate);
              seen.lead = Math.max(seen.lead, seen.made - lines[0]);
            }
            return { kind: 'load', commit: () => ({ kind: 'test', place: 'nowhere', rows: 0 }) };
          },
        },
      },
    };
    return { seen, extensions: [extension] };
  }

  it('read their source once, at the pace of the slowest', async () => {
    const { seen, extensions } = watchedPace();
    const text = `pipeline P {
      A -> Fast; A -> B;
      block A oftype Counter { } block B oftype Slow { } block Fast oftype RowDeleter { delete: [row 1]; }
    }`;
    const { blocks } = await runText(text, {}, { extensions });
    expect([blocks.Fast.rowsOut, blocks.B.rowsIn]).toEqual([199, 200]);
    expect(seen).toEqual({ reads: 1, made: 200, lead: 0 });
  });

  it('load only if no block before them fails, even at the end of a branch without a loader', async () => {
    const text = tablePipeline(`
      Csv -> Late; block Late oftype RowDeleter { delete: [row 99999]; }
      ${store('never')}
      Csv -> Early; block Early oftype TableInterpreter { columns: ["n" oftype integer]; }
      ${store('first', 'Early')}`);
    const { report, blocks, folder } = await runText(text, { 'in.csv': numberedCsv(2000) });
    expect(report.ok).toBe(false);
    expect([blocks.first.status, blocks.Late.status, blocks.Typed.status, blocks.never.status]).toEqual([
      'done',
      'failed',
      'skipped',
      'skipped',
    ]);
    expect(Object.keys(tablesOf(join(folder, 'out.sqlite')))).toEqual(['first']);
  });

  it('do not load if their source fails after the rows that they take', async () => {
    const text = tablePipeline(store('t')).replace(
      'Csv -> Typed;',
      'Csv -> Head -> Typed; block Head oftype CellRangeSelector { select: range A1:B2; }',
    );
    const { blocks, folder } = await runText(text, { 'in.csv': `${numberedCsv(2000)}"open` });
    expect(blocks.Csv.status).toBe('failed');
    expect(readdirSync(folder)).toEqual(['in.csv']);
  });
});

it('leaves out a block in no pipe, and fails one that lacks its input when its turn comes', async () => {
  const text = `pipeline P {
    Orphan -> Lost; block Orphan oftype TextFileInterpreter { } block Lost oftype CSVInterpreter { }
    block Alone oftype LocalFileExtractor { filePath: "absent"; }
    ${tablePipeline(store('t')).replace('pipeline P {', '')}`;
  const { blocks } = await runText(text, { 'in.csv': numberedCsv(1) });
  expect(blocks.Alone).toBeUndefined();
  expect(blocks.t.status).toBe('done');
  expect(blocks.Orphan.problems[0].message).toMatch(/no pipe leads to it/);
});

it('points at the property that the user wrote, also through a composite', async () => {
  const { blocks, folder } = await runText(tablePipeline(store('t')), { 'in.csv': 'n,t\n"' });
  const place = { file: join(folder, 'p.jv'), line: 4, column: 41, property: 'enclosing' };
  expect(blocks.Csv).toMatchObject({ status: 'failed', problems: [place] });
  const missing = await runText(tablePipeline(store('t')), {});
  expect(missing.blocks.Source.problems).toMatchObject([
    { line: 3, message: expect.stringMatching(/in.csv: there is no such file/) },
  ]);
});

it('applies the static rules to a value that comes through a composite', async () => {
  const text = `
    composite blocktype Part {
      input i oftype File; output o oftype TextFile; property first oftype integer;
      i -> Text -> Range -> o;
      block Text oftype TextFileInterpreter { }
      block Range oftype TextRangeSelector { lineFrom: first; }
    }
    pipeline P { A -> B; block A oftype LocalFileExtractor { filePath: "in.csv"; }
      block B oftype Part { first: 0; } }`;
  const { blocks } = await runText(text, { 'in.csv': 'a' });
  expect(blocks.B).toMatchObject({ status: 'failed', problems: [{ line: 9, property: 'first' }] });
});

it('fails only the pipelines that need a broken import', async () => {
  const files = {
    'in.csv': numberedCsv(1),
    'lib.jv': `publish transform Good { from a oftype integer; to b oftype integer; b: a; }
      publish transform Bad { from a oftype integer; to b oftype integer; b: nowhere; }`,
  };
  const using = (name: string) =>
    tablePipeline(
      `Typed -> T; block T oftype TableTransformer { inputColumns: ["n"]; outputColumn: "m"; uses: ${name}; }`,
    ).replace('pipeline P', `pipeline With${name}`);
  const { report, blocks } = await runText(`use * from "lib.jv"; ${using('Bad')} ${using('Good')}`, files);
  expect(report.pipelines.map(({ status }) => status)).toEqual(['failed', 'done']);
  expect(blocks.T.problems[0].message).toMatch(/Bad has an error in line 2 of .*lib.jv/);
});

it('wants the parameters of every pipeline, and never shows their values', async () => {
  const text = `${tablePipeline(store('t'))}
    ${tablePipeline(`Typed -> Db; block Db oftype PostgresLoader {
      host: "127.0.0.1"; port: requires PORT; username: "u"; password: requires SECRET; database: "d"; table: "t"; }`).replace(
      'P {',
      'Other {',
    )}`;
  const { report, folder } = await runText(
    text,
    { 'in.csv': numberedCsv(1) },
    { pipelines: /^P$/, parameters: { PORT: 'hunter2' } },
  );
  expect(report.problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('PORT'),
    expect.stringContaining('SECRET'),
  ]);
  expect(JSON.stringify(report)).not.toContain('hunter2');
  expect(existsSync(join(folder, 'out.sqlite'))).toBe(false);
});

it('stops on a signal, and keeps the old table', async () => {
  const folder = scratchFolder({ 'in.csv': `${numberedCsv(9000)}stop,here\n${numberedCsv(9000)}` });
  const file = oldDatabase(folder);
  const stopper = new AbortController();
  const options = { workingDirectory: folder, signal: stopper.signal, onRejected: () => stopper.abort() };
  const { report, blocks } = await runText(tablePipeline(store('t')), {}, options);
  expect([report.ok, report.pipelines[0].status, blocks.t.status]).toEqual([false, 'stopped', 'stopped']);
  expect(tablesOf(file).t.rows).toEqual([['kept']]);
  expect(readdirSync(folder)).toEqual(['in.csv', 'out.sqlite']);
});

it('keeps the first rows set aside for each reason, with their source lines', async () => {
  const csv = `n,t\n1,"two\nlines"\n${'x,y\n'.repeat(60)}5`;
  const { blocks } = await runText(tablePipeline(''), { 'in.csv': csv }, { keepRejected: true });
  const { columns, rows } = blocks.Typed.firstRejected!;
  expect([blocks.Typed.rejected, columns, rows.length, rows[0].line, rows.at(-1)!.line]).toEqual([
    61,
    ['n', 't'],
    51,
    4,
    64,
  ]);
});
