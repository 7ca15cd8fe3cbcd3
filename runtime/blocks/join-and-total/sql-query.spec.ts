import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, run } from '../../../main/library.ts';
import { runBlock } from '../../../main/testing.ts';
import { numberedCsv, scratchFolder, tablePipeline } from '../../fixtures/test-runs.ts';

const orders = {
  block: 'Orders',
  columns: { Id: 'integer', Shop: 'text' },
  rows: [
    [1, 'A'],
    [2, 'B'],
  ],
} as const;
const ask = (query: string, inputs: unknown[] = [orders]) =>
  runBlock(`SQLQuery { query: """${query}"""; }`, { inputs } as never);

describe('a result', () => {
  it('has our types, and text for those that we lack', async () => {
    const { columns, rows } =
      await ask(`select sum(Id) as total, 9007199254740993 as big, 0.1::float as small,
      1.25 as exact, true as yes, date '2024-03-09' as day, timestamptz '2024-03-09 14:45:10.2509+02' as moment,
      timestamp '2024-03-09' as midnight, list(Shop) as shops, interval 2 day as span, null as nothing from Orders;`);
    expect(Object.values(columns!).join()).toBe(
      'integer,integer,decimal,decimal,boolean,date,datetime,datetime,text,text,text',
    );
    expect(rows).toEqual([
      [
        3,
        9007199254740993n,
        0.1,
        1.25,
        true,
        '2024-03-09',
        '2024-03-09T12:45:10.250',
        '2024-03-09T00:00:00',
        '[A, B]',
        '2 days',
        null,
      ],
    ]);
  });

  it('keeps the order that the query gives it, over many rows', async () => {
    const { rows } = await ask('select range from range(300000) order by range % 7 desc, range -- last');
    const expected = Array.from({ length: 300_000 }, (_, row) => row).sort(
      (a, b) => (b % 7) - (a % 7) || a - b,
    );
    expect(rows!.join()).toBe(expected.join());
  });

  it('numbers a name that it has twice', async () => {
    const { columns } = await ask('select Id, Id, 1 as "Id 2" from Orders');
    expect(Object.keys(columns!)).toEqual(['Id', 'Id 3', 'Id 2']);
  });

  it('sets a row aside that no cell can hold', async () => {
    const { rows, rejected } = await ask(
      `from (values (1.5::double, date '2024-01-01'), ('nan', null), (2, 'infinity')) t(x, d)`,
    );
    expect(rows).toEqual([[1.5, '2024-01-01']]);
    expect(rejected.map(({ line, reason }) => [line, reason])).toEqual([
      [2, 'x is not a number'],
      [3, 'd is not a date'],
    ]);
  });

  it('fails when an error comes late, and is never just shorter', async () => {
    const { error } = await ask(`select if(range < 2500000, '1', 'x')::int from range(3000000)`);
    expect(error).toBe("Could not convert string 'x' to INT32.");
  });
});

describe('an input', () => {
  it('says what SQL calls a column whose name differs only in case', async () => {
    const { rows, warnings } = await ask('select "N 2" from T', [
      { block: 'T', columns: { n: 'text', N: 'text' }, rows: [['a', 'b']] },
    ]);
    expect([rows, warnings]).toEqual([
      [['b']],
      ['SQL cannot tell the column "N" of T by that name, so there it is "N 2".'],
    ]);
  });

  it('fails for an integer that SQL cannot hold, but only if the query uses it', async () => {
    const inputs = [{ ...orders, rows: [[1e30, 'A']] }];
    expect((await ask('select Shop from Orders', inputs)).rows).toEqual([['A']]);
    expect((await ask('select Id from Orders', inputs)).error).toMatch(
      /^The column "Id" holds a whole number of more than 64 bits/,
    );
  });
});

describe('a query that reaches out', () => {
  it('is refused, and writes nothing', async () => {
    const folder = scratchFolder({ 'secret.csv': 'a\n1' });
    const [secret, out] = ['secret.csv', 'out.csv'].map((name) => join(folder, name));
    const onlyInputs = /can reach no file, network or setting/;
    const oneSelect = /must be one SELECT/;
    for (const [query, message] of [
      [`from '${secret}'`, onlyInputs],
      [`select (select count(*) from read_text('${secret}'))`, onlyInputs],
      [`from glob('${folder}/*')`, onlyInputs],
      [`from query('from read_csv(''${secret}'')')`, onlyInputs],
      [`from (with "${secret}" as (select 1) select 1), '${secret}'`, onlyInputs],
      [`describe from '${secret}'`, onlyInputs],
      [`select current_setting('temp_directory')`, onlyInputs],
      [`select ('threads').current_setting()`, onlyInputs],
      ['from duckdb_settings()', onlyInputs],
      ['with pg_settings as (from pg_settings) from pg_settings', onlyInputs],
      ['from information_schema.tables', onlyInputs],
      [`copy Orders to '${out}'`, oneSelect],
      [`attach '${out}'`, oneSelect],
      ['set enable_external_access = true', oneSelect],
      ['select 1; select 2', oneSelect],
      ['show tables', oneSelect],
      ['select $1', /cannot have parameters/],
      ['with gone as (delete from Orders returning *) from gone', oneSelect],
      ['pivot Orders on Shop using sum(Id)', /must list its values/],
    ] as const)
      expect((await ask(query)).error, query).toMatch(message);
    expect(readdirSync(folder)).toEqual(['secret.csv']);
  });

  it('is not confused with one that has tables of its own', async () => {
    const { rows } = await ask(`with recursive up(n) as (select 1 union all select n + 1 from up where n < 3)
      select max(n), (select count(*) from orders, unnest([1, 2])) from UP`);
    expect(rows).toEqual([[3, 4]]);
  });

  it('does not see the tables of another block', async () => {
    const text = tablePipeline(`Typed -> First -> Second;
      block First oftype SQLQuery { query: "from Typed"; } block Second oftype SQLQuery { query: "from Typed"; }`);
    const report = await run(await parse(text), {
      workingDirectory: scratchFolder({ 'in.csv': numberedCsv(1) }),
    });
    expect(report.pipelines[0].blocks.at(-1).problems[0].message).toBe(
      'No table "Typed" is piped into this block. It gets "First".',
    );
  });
});

it.each([
  [`"""\r\n  select 'é😀',\r\n    ▸nope from Typed"""`, /^Referenced column "nope" not found/],
  [`"select\\n\\tn from ▸Tyed"`, /Did you mean "Typed"\?$/],
  [`"select n from ▸where"`, /^The query has a syntax error at or near "where"\.$/],
  [`"select n, ▸cast(t as int) from Typed"`, /^Could not convert string/],
])('shows an error at its place in the text: %s', async (query, message) => {
  const marked = tablePipeline(`Typed -> Ask; block Ask oftype SQLQuery { query: ${query}; }`);
  const before = marked.slice(0, marked.indexOf('▸')).split('\n');
  const workingDirectory = scratchFolder({ 'in.csv': numberedCsv(1) });
  const report = await run(await parse(marked.replace('▸', '')), { workingDirectory });
  expect(report.pipelines[0].blocks.at(-1).problems).toMatchObject([
    {
      message: expect.stringMatching(message),
      property: 'query',
      line: before.length,
      column: before.at(-1).length + 1,
    },
  ]);
});
