import { readFileSync } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, it } from 'vitest';
import { loadPonds, manyPonds, type PondOptions } from '../../fixtures/pond-runs.ts';
import { oldDatabase, scratchFolder } from '../../fixtures/test-runs.ts';

const loader = (properties = '', table = 'ponds') =>
  `SQLiteLoader { file: "out.sqlite"; table: "${table}"; ${properties} }`;

function database(setUp: string, before: string[] = []) {
  const folder = scratchFolder();
  const file = oldDatabase(folder, setUp);
  function query(sql: string) {
    using connection = new DatabaseSync(file, { returnArrays: true });
    return connection.prepare(sql).all() as unknown as unknown[][];
  }
  return {
    query,
    load: (properties = '', options?: PondOptions) =>
      loadPonds(folder, [...before, loader(properties)], options),
    ponds: () => query('select Pond, Frogs from ponds order by 1, 2'),
    schema: () => query('select sql from sqlite_schema where sql is not null order by name').flat(),
    attached: () =>
      query(
        "select name from sqlite_schema where type in ('index', 'trigger') and sql is not null order by 1",
      ).flat(),
    bytes: () => readFileSync(file).toString('base64'),
  };
}

const table = "create table ponds (Pond text, Frogs bigint); insert into ponds values ('Old', 1);";
const keyed =
  "create table ponds (Pond text primary key, Frogs integer); insert into ponds values ('North', 0);";
const loaded = [
  ['North', 3],
  ['South', 5],
];
const clean = { ok: true, problems: [] };
const append = 'dropTable: false;';
const byPond = `${append} keyColumns: ["Pond"];`;

describe.each([
  ['a small table', 3, []],
  ['a table that streams', 8000, []],
  ['a table that streams behind another loader', 8000, [loader('', 'first')]],
])('%s', (_how, rows, before) => {
  const csv = manyPonds(rows);

  it('keeps indexes, triggers, views and rules in a reload', async () => {
    const { load, query, schema } = database(
      `create table first ("Pond" text, "Frogs" integer);
       create table ponds (Frogs int check (Frogs >= 0), pond varchar(9) not null, legs as (Frogs * 4));
       insert into ponds values (1, 'Old'); create unique index by_pond on ponds (pond);
       create table log (pond); create view busy as select count(*) from ponds;
       create trigger noted after delete on ponds begin insert into log values (old.pond); end`,
      before,
    );
    const kept = schema().filter((sql) => !String(sql).includes('first'));
    expect(await load('', { csv, strict: true })).toMatchObject({ ...clean, wrote: { rows } });
    expect(schema()).toEqual(expect.arrayContaining(kept));
    expect(query('select * from busy, log')).toEqual([[rows, 'Old']]);
  });

  it('keeps the old rows if an index refuses a new one', async () => {
    const { load, ponds } = database(`${table} create unique index by_pond on ponds (Pond)`, before);
    expect((await load('', { csv: `${csv}P0,1,x` })).problems).toEqual([expect.stringContaining('UNIQUE')]);
    expect(ponds()).toEqual([['Old', 1]]);
  });

  it('counts the rows that the table took', async () => {
    const { load } = database(
      "create table ponds (Pond text primary key on conflict ignore, Frogs); insert into ponds values ('P1', 0)",
      before,
    );
    expect(await load(append, { csv })).toMatchObject({
      wrote: { rows: rows - 1 },
      problems: [expect.stringMatching(/^warning.*ignore 1 of/)],
    });
  });

  it('honours a foreign key when it appends', async () => {
    const { load, ponds } = database(
      "create table known (name primary key); insert into known values ('P0'); create table ponds (Pond references known, Frogs)",
      before,
    );
    expect((await load(append, { csv })).problems).toEqual([
      `error: This would break a foreign key: ${rows - 1} rows of the table "ponds" would refer to a row that "known" does not have, such as Pond = 'P1'.`,
    ]);
    expect(ponds()).toEqual([]);
  });

  it('adds nothing the second time by key, and takes the last row of a key', async () => {
    const { load, query } = database('create table other (x)', before);
    for (let time = 0; time < 2; time++) {
      expect(await load(byPond, { csv: `${csv}P0,-1,x` })).toMatchObject({
        wrote: { rows },
        problems: [expect.stringContaining('took the place of 1 of')],
      });
      expect(query('select count(*), min(Frogs) from ponds')).toEqual([[rows, -1]]);
    }
  });
});

describe('a reload', () => {
  it('keeps a trigger that writes its texts in double quotes, and a full-text table', async () => {
    const folder = scratchFolder();
    {
      using old = new DatabaseSync(`${folder}/out.sqlite`, { enableDoubleQuotedStringLiterals: true });
      old.exec(`${table} create table log (entry); create virtual table words using fts5(Pond, Frogs);
        create trigger noted after insert on ponds begin insert into log values ("new row"); end`);
    }
    expect(await loadPonds(folder, [loader(), loader('', 'words')])).toMatchObject(clean);
    using loadedInto = new DatabaseSync(`${folder}/out.sqlite`, { returnArrays: true });
    expect(loadedInto.prepare("select distinct entry, Pond from log, words('south')").all()).toEqual([
      ['new row', 'South'],
    ]);
  });

  it('leaves no row of another table without its parent, but minds none that was so before', async () => {
    const { load, ponds, query } = database(
      `pragma foreign_keys = off; ${keyed} create table visits (pond references ponds on delete cascade);
       insert into visits values ('North'), ('Long gone')`,
    );
    expect(await load()).toMatchObject(clean);
    expect((await load('', { csv: 'Pond,Frogs\nEast,1' })).problems).toEqual([
      expect.stringMatching(/^error.*1 row of the table "visits"/),
    ]);
    expect([ponds(), query('select count(*) from visits')]).toEqual([loaded, [[2]]]);
  });

  it('does not replace a view, but adds to one through its trigger', async () => {
    const { load, ponds } =
      database(`create table base (Pond, Frogs); create view ponds as select * from base;
      create trigger put instead of insert on ponds begin insert into base values (new.Pond, new.Frogs); end`);
    expect((await load()).problems).toEqual([expect.stringContaining('"ponds" is a view')]);
    expect(await load(append)).toMatchObject({ ...clean, wrote: { rows: 2 } });
    expect(ponds()).toEqual(loaded);
  });
});

describe('a reload with other columns', () => {
  const hung = `create index by_pond on ponds (Pond); create index by_frogs on ponds (Frogs); create table log (entry);
    create trigger on_pond after delete on ponds begin insert into log values (old.Pond); end;
    create trigger on_frogs after update on ponds begin insert into log values (new.Frogs); end;
    create view places as select Pond from ponds;`;
  const onlyPond = { columns: '"Pond" oftype text' };
  const frogsAsText = { csv: 'Pond,Frogs\nNorth,007', columns: '"Pond" oftype text, "Frogs" oftype text' };

  it.each([table, keyed])('keeps everything when a column is added', async (setUp) => {
    const { load, attached, query } = database(setUp + hung);
    const before = [attached(), query("select name from pragma_table_info('ponds') where pk")];
    const columns = '"Pond" oftype text, "Frogs" oftype integer, "Note" oftype text';
    expect(await load('', { csv: 'Pond,Frogs,Note\nEast,7,dry', columns })).toMatchObject(clean);
    expect([attached(), query("select name from pragma_table_info('ponds') where pk")]).toEqual(before);
    expect(query('select ponds.*, count(entry) from ponds, log')).toEqual([['East', 7, 'dry', 1]]);
  });

  it.each([table, keyed])(
    'says what will be lost before it reads a row, and loses nothing else',
    async (setUp) => {
      const { load, attached, bytes } = database(setUp + hung);
      const before = bytes();
      const lost = expect.stringContaining('is lost in writing: the index by_frogs; the trigger on_frogs.');
      expect(await load('', { ...onlyPond, strict: true })).toMatchObject({
        ok: false,
        rowsIn: 0,
        problems: [lost],
      });
      expect(bytes()).toBe(before);
      expect(await load('', onlyPond)).toMatchObject({ ok: true, problems: [lost] });
      expect(attached()).toEqual(['by_pond', 'on_pond']);
    },
  );

  it('changes a type, which only the rules of the table do not outlive', async () => {
    const plain = database(table + hung);
    expect(await plain.load('', frogsAsText)).toMatchObject(clean);
    expect([plain.ponds(), plain.attached().length]).toEqual([[['North', '007']], 4]);
    const { problems } = await database(keyed).load('', frogsAsText);
    expect(problems).toEqual([
      expect.stringContaining("lost in writing: the table's keys, checks and defaults."),
    ]);
  });

  it('names a view that would stop working', async () => {
    const { load } = database(`${table} create view busy as select Pond from ponds where "Frogs" > 4`);
    expect((await load('', onlyPond)).problems).toEqual([expect.stringMatching(/^warning.*the view busy\./)]);
  });

  it.each([
    [
      'a foreign key of the table visits',
      `${keyed} create table visits (pond references ponds)`,
      { columns: '"Frogs" oftype integer' },
    ],
    [
      'the trigger count_up',
      `${table} create table visits (pond); create trigger count_up after insert on visits begin update ponds set Frogs = 1; end`,
      onlyPond,
    ],
  ])('says before it reads a row that %s is in the way', async (what, setUp, options) => {
    const { load, bytes } = database(setUp);
    const before = bytes();
    expect(await load('', options)).toMatchObject({
      ok: false,
      rowsIn: 0,
      problems: [expect.stringContaining(`needs the old ones: ${what}.`)],
    });
    expect(bytes()).toBe(before);
  });
});

describe('a key', () => {
  it('replaces all rows that have it, and keeps the other columns of a single one', async () => {
    const { load, query } = database(`${table} alter table ponds add note;
      insert into ponds values ('North', 0, 'kept'), ('South', 0, 'a'), ('South', 1, 'b')`);
    expect(await load(byPond)).toMatchObject({ ...clean, wrote: { rows: 2 } });
    expect(query('select * from ponds order by 1')).toEqual([
      ['North', 3, 'kept'],
      ['Old', 1, null],
      ['South', 5, null],
    ]);
  });

  it('takes NULL for equal to NULL, and may be called rowid', async () => {
    const { load, query } = database('create table other (x)');
    const options = { csv: 'rowid,n\n,1\n7,1\n7,2', columns: '"rowid" oftype integer, "n" oftype integer' };
    for (let time = 0; time < 2; time++) await load(`${append} keyColumns: ["rowid", "n"];`, options);
    expect(query('select * from ponds')).toEqual([
      [null, 1],
      [7, 1],
      [7, 2],
    ]);
  });

  it('must be a column, and has no effect on a table that is replaced', async () => {
    const { load, ponds } = database(table);
    expect((await load(`${append} keyColumns: ["Pnod"];`)).problems).toEqual([
      'error: The table has no column "Pnod". Did you mean "Pond"?',
    ]);
    expect((await load('keyColumns: ["Pond"];')).problems).toEqual([
      expect.stringMatching(/^warning: Key columns have no effect/),
    ]);
    expect(ponds()).toEqual(loaded);
  });
});
