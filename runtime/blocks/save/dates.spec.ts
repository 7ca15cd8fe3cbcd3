import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { beforeEach, describe, expect, it } from 'vitest';
import { loadPonds } from '../../fixtures/pond-runs.ts';
import { postgresForSpec } from '../../fixtures/postgres-for-spec.ts';
import { oldDatabase, scratchFolder, tablesOf } from '../../fixtures/test-runs.ts';
import { writtenRows } from '../../preview/written-rows.ts';

/** One column `Day` of this type, beside one that numbers the rows. */
const days = (type: string, ...cells: string[]) => ({
  columns: `"Id" oftype integer, "Day" oftype ${type}`,
  csv: ['Id,Day', ...cells.map((cell, row) => `${row},${cell}`)].join('\n'),
});
const dates = ['0001-01-01', '1969-12-31', '2024-03-09', '9999-12-31', null];
const dateTimes = [
  '0001-01-01T00:00:00',
  '1999-12-31T23:59:59.999',
  '2024-03-31T02:30:00',
  '9999-12-31T23:59:59.999',
  null,
];
const cellsOf = { date: dates, datetime: dateTimes };
const all = (type: string) => days(type, ...cellsOf[type].map((cell) => cell ?? ''));
const append = 'dropTable: false;';
const byDay = `${append} keyColumns: ["Day"];`;
const clean = { ok: true, problems: [] };
const cannotHold = (type: string, value: string) => ({
  ok: false,
  problems: [
    expect.stringContaining(
      `error: The column "Day" of the table "days" is of type ${type}, which cannot hold all of ${value}.`,
    ),
  ],
});
const otherSpelling = [
  expect.stringContaining(
    'warning: The table\'s column "Day" holds dates in another spelling, such as "09.03.2024".',
  ),
];

it('writes dates into a CSV file as they are, whatever marks it uses', async () => {
  const folder = scratchFolder();
  const loaders = ['escapeFormulas: true; file: "a.csv";', 'delimiter: ":"; file: "b.csv";'];
  const options = days('datetime', '2024-03-09', '2024-03-09 14:45:10.25', '');
  expect(
    await loadPonds(
      folder,
      loaders.map((body) => `CSVFileLoader { ${body} }`),
      options,
    ),
  ).toMatchObject(clean);
  expect(['a.csv', 'b.csv'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    'Id,Day\n0,2024-03-09T00:00:00\n1,2024-03-09T14:45:10.250\n2,',
    'Id:Day\n0:"2024-03-09T00:00:00"\n1:"2024-03-09T14:45:10.250"\n2:',
  ]);
});

describe('SQLite', () => {
  const loader = (properties: string, table = 'days') =>
    `SQLiteLoader { file: "out.sqlite"; table: "${table}"; ${properties} }`;
  function database(type?: string, ...stored: string[]) {
    const folder = scratchFolder();
    const rows = stored.map((day) => `insert into days values (-1, '${day}');`).join('');
    const place = oldDatabase(
      folder,
      type ? `create table days (Id integer, Day ${type}); create index by_id on days (Id); ${rows}` : '',
    );
    return {
      place,
      load: (properties: string, options, before = []) =>
        loadPonds(folder, [...before, loader(properties)], options),
      type: () => tablesOf(place).days.columns[1][1],
      days: () => tablesOf(place).days.rows.map(([, day]) => day),
    };
  }

  it.each(['date', 'datetime'])(
    'declares a %s, which its own functions and our preview read',
    async (type) => {
      const stored = database();
      expect(await stored.load('', all(type))).toMatchObject(clean);
      expect([stored.type(), stored.days()]).toEqual([type, cellsOf[type]]);
      using connection = new DatabaseSync(stored.place);
      expect(connection.prepare("select date(Day, '+1 day') as next from days where Id = 2").get().next).toBe(
        type === 'date' ? '2024-03-10' : '2024-04-01',
      );
      const { data } = await writtenRows({ kind: 'sqlite', place: stored.place, table: 'days' });
      expect(data.columns[1]).toMatchObject({
        primitive: type,
        empty: 1,
        range: { min: cellsOf[type][0], max: cellsOf[type][3] },
      });
    },
  );

  it('shows a date column that holds something else as text', async () => {
    const { data } = await writtenRows({
      kind: 'sqlite',
      place: database('date', 'soon').place,
      table: 'days',
    });
    expect(data.columns[1]).toMatchObject({ primitive: 'text', top: [{ value: 'soon', count: 1 }] });
  });

  it.each([
    ['date', 'date', 'date', '2024-03-09'],
    ['text', 'date', 'date', '2024-03-09'],
    ['date', 'text', 'text', '2024-03-09'],
    ['date', 'timestamp', 'timestamp', '2024-03-09T00:00:00'],
    ['date', 'integer', 'date', '2024-03-09'],
    ['datetime', 'datetime', 'datetime', '2024-03-09T00:00:00'],
    ['datetime', 'date', 'datetime', '2024-03-09T00:00:00'],
  ])('reloads a %s over a column of %s as %s', async (type, declared, after, cell) => {
    const stored = database(declared, '2000-01-01');
    expect(await stored.load('', days(type, '2024-03-09'))).toMatchObject(clean);
    expect([stored.type(), stored.days()]).toEqual([after, [cell]]);
  });

  it.each([
    ['date', 'datetime', '2024-03-09T00:00:00'],
    ['datetime', 'date', '2024-03-09'],
  ])('finds the key of a %s in a column of %s', async (type, declared, cell) => {
    const stored = database(declared, cell);
    expect(await stored.load(byDay, days(type, '2024-03-09', ''))).toMatchObject(clean);
    expect(stored.days()).toEqual([cell, null]);
  });

  it('warns of stored keys that no date can match', async () => {
    expect((await database('text', '09.03.2024').load(byDay, days('date', '2024-03-09'))).problems).toEqual(
      otherSpelling,
    );
  });

  it.each([
    ['a small table', 1, []],
    ['a table that streams', 8000, []],
    ['a table that streams behind another loader', 8000, [loader('', 'first')]],
  ])('adds no time of day to a date column: %s', async (_how, rows, before) => {
    const stored = database('date', '2000-01-01');
    const midnights = Array(rows).fill(`2024-03-09T00:00${' '.repeat(100)}`);
    expect(
      await stored.load(append, days('datetime', ...midnights, '2024-03-09 14:45'), before),
    ).toMatchObject(cannotHold('date', '2024-03-09T14:45:00'));
    expect(await stored.load(append, days('datetime', ...midnights), before)).toMatchObject(clean);
    expect(stored.days()).toEqual(['2000-01-01', ...Array(rows).fill('2024-03-09')]);
  });
});

describe('PostgreSQL, set to German dates and the time of Berlin', () => {
  const server = postgresForSpec();
  const { query } = server;
  beforeEach(async () => {
    await query(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; SET TimeZone = 'UTC';
      ALTER DATABASE postgres SET DateStyle = 'German'; ALTER DATABASE postgres SET TimeZone = 'Europe/Berlin';
      CREATE DOMAIN instant AS timestamptz; CREATE DOMAIN sighting AS instant`);
  });

  function load(properties: string, options) {
    const { port, username, password } = server.connection;
    const loader = `PostgresLoader { host: "127.0.0.1"; port: ${port}; username: "${username}"; password: "${password}";
      database: "postgres"; table: "days"; ${properties} }`;
    return loadPonds(scratchFolder(), [loader], options);
  }
  const table = (type: string, ...stored: string[]) =>
    query(`CREATE TABLE days ("Id" bigint, "Day" ${type}); CREATE INDEX ON days ("Id");
      ${stored.map((day) => `INSERT INTO days VALUES (-1, '${day}');`).join('')}`);
  const typeOfDay = async () =>
    (
      await query(
        `SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'days'::regclass AND attname = 'Day'`,
      )
    )[0][0];
  /** JSON has ISO 8601 whatever the DateStyle. */
  const storedDays = async () => (await query('SELECT to_json("Day") FROM days ORDER BY "Id"')).flat();

  it.each([
    ['date', 'date'],
    ['datetime', 'timestamp without time zone'],
  ])('declares a %s as %s', async (type, declared) => {
    expect(await load('', all(type))).toMatchObject(clean);
    expect([await typeOfDay(), await storedDays()]).toEqual([declared, cellsOf[type]]);
  });

  const atMidnight = (end: string) => dates.map((date) => date && `${date}T00:00:00${end}`);
  it.each([
    ['date', 'date', dates],
    ['date', 'text', dates],
    ['date', 'timestamp(0) without time zone', atMidnight('')],
    ['date', 'timestamp with time zone', atMidnight('+00:00')],
    ['datetime', 'character varying(23)', dateTimes],
    ['datetime', 'timestamp(3) without time zone', dateTimes],
    ['datetime', 'timestamp with time zone', dateTimes.map((cell) => cell && `${cell}+00:00`)],
    ['datetime', 'sighting', dateTimes.map((cell) => cell && `${cell}+00:00`)],
  ])('reloads a %s into a column of %s, and finds it again as a key', async (type, declared, cells) => {
    await table(declared, '2000-01-01');
    for (const properties of ['', byDay]) {
      expect(await load(properties, all(type))).toMatchObject(clean);
      expect([await typeOfDay(), await storedDays()]).toEqual([declared, cells]);
    }
  });

  it('still lets the server read a text into a date column', async () => {
    await table('date');
    expect(await load('', days('text', '9.3.2024'))).toMatchObject(clean);
    expect([await typeOfDay(), await storedDays()]).toEqual(['date', ['2024-03-09']]);
  });

  it('changes a date column in a reload with times, and adds to it only midnights', async () => {
    await table('date');
    expect(await load(append, days('datetime', '2024-03-09 00:00'))).toMatchObject(clean);
    expect(await storedDays()).toEqual(['2024-03-09']);
    expect(await load('', days('datetime', '2024-03-09 14:45'))).toMatchObject(clean);
    expect(await storedDays()).toEqual(['2024-03-09T14:45:00']);
  });

  it.each([
    ['date', append, '2024-03-09T14:45:00'],
    ['date', byDay, '2000-01-01T14:45:00'],
    ['timestamp(0) without time zone', '', '2024-03-09T14:45:10.250'],
    ['time without time zone', append, '2024-03-09T14:45:00'],
  ])('does not let a column of %s drop a part (%s)', async (declared, properties, cell) => {
    await table(declared, '2000-01-01 00:00');
    const before = await storedDays();
    expect(await load(properties, days('datetime', '', cell))).toMatchObject(cannotHold(declared, cell));
    expect(await storedDays()).toEqual(before);
  });

  it('warns of stored keys that no date can match', async () => {
    await table('text', '09.03.2024');
    expect((await load(byDay, days('date', '2024-03-09'))).problems).toEqual(otherSpelling);
  });
});
