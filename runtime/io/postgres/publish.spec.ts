import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { loadPonds, manyPonds, type PondOptions } from '../../fixtures/pond-runs.ts';
import { postgresForSpec } from '../../fixtures/postgres-for-spec.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';

const server = postgresForSpec();
const { query } = server;

beforeAll(async () => {
  await query(`CREATE ROLE viewer; CREATE ROLE keeper LOGIN PASSWORD '${server.connection.password}'`);
});

beforeEach(async () => {
  await query(`DROP SCHEMA IF EXISTS public, keeper, "Other; x" CASCADE; CREATE SCHEMA public;
             GRANT USAGE ON SCHEMA public TO PUBLIC`);
});

const ponds = (table = 'ponds') => query(`SELECT "Pond", "Frogs"::int FROM ${table} ORDER BY 1, 2`);
const names = async (text: string) => (await query(`${text} ORDER BY 1`)).flat();
const indexes = () => names("SELECT indexname FROM pg_indexes WHERE tablename = 'ponds'");
const tables = () => names("SELECT tablename FROM pg_tables WHERE schemaname !~ '^(pg_catalog|information)'");

function loader(properties = '', username = server.connection.username) {
  const { port, password } = server.connection;
  return `PostgresLoader { host: "127.0.0.1"; port: ${port}; username: "${username}"; password: "${password}";
    database: "postgres"; table: "ponds"; ${properties} }`;
}
const load = (properties = '', options: PondOptions & { as?: string } = {}) =>
  loadPonds(scratchFolder(), [loader(properties, options.as)], options);

const table = `CREATE TABLE ponds ("Pond" text, "Frogs" bigint); INSERT INTO ponds VALUES ('Old', 1);`;
const old = [['Old', 1]];
const loaded = [
  ['North', 3],
  ['South', 5],
];
const clean = { ok: true, problems: [] };

describe('the schema', () => {
  it('is the first of the search path, and a table of that name further on is left alone', async () => {
    await query(`CREATE SCHEMA keeper AUTHORIZATION keeper; ${table} ALTER TABLE ponds OWNER TO keeper`);
    for (const properties of ['dropTable: false;', '']) {
      expect(await load(properties, { as: 'keeper' })).toMatchObject({
        ...clean,
        wrote: { schema: 'keeper' },
      });
      expect(await ponds('keeper.ponds')).toEqual(loaded);
      expect(await ponds('public.ponds')).toEqual(old);
    }
  });

  it('can be named, and must exist', async () => {
    await query(`CREATE SCHEMA "Other; x"; ${table}`);
    expect(await load('schema: "Other; x";')).toMatchObject(clean);
    expect(await ponds('"Other; x".ponds')).toEqual(loaded);
    expect(await ponds()).toEqual(old);
    expect((await load('schema: "other";')).problems).toEqual([expect.stringContaining('no schema "other"')]);
    await query('DROP SCHEMA public CASCADE');
    expect((await load()).problems).toEqual([expect.stringContaining('No schema in the search path')]);
  });
});

describe('a reload with the same columns', () => {
  it.each([
    ['a grant', 'GRANT SELECT ON ponds TO viewer'],
    ['a grant on a column', 'GRANT SELECT ("Pond") ON ponds TO viewer'],
    ['an index', 'CREATE UNIQUE INDEX ON ponds ("Pond")'],
    ['a view', 'CREATE VIEW busy AS SELECT count(*) FROM ponds'],
    ['a function of its row type', "CREATE FUNCTION f(ponds) RETURNS int LANGUAGE sql AS 'SELECT 1'"],
    ['a default', 'ALTER TABLE ponds ALTER "Frogs" SET DEFAULT 0'],
    ['NOT NULL', 'ALTER TABLE ponds ALTER "Frogs" SET NOT NULL'],
    ['a comment', `COMMENT ON COLUMN ponds."Pond" IS 'made up'`],
    ['another owner', 'ALTER TABLE ponds OWNER TO viewer'],
    ['row security', 'ALTER TABLE ponds ENABLE ROW LEVEL SECURITY'],
    ['a storage setting', 'ALTER TABLE ponds SET (fillfactor = 70)'],
    ['a generated column', 'ALTER TABLE ponds ADD legs bigint GENERATED ALWAYS AS ("Frogs" * 4) STORED'],
    ['its parent', 'CREATE TABLE waters ("Pond" text); ALTER TABLE ponds INHERIT waters'],
  ])('keeps the very table if it has %s', async (_what, setUp) => {
    await query(table + setUp);
    const before = [await query("SELECT 'ponds'::regclass::oid"), await tables()];
    expect(await load('', { strict: true })).toMatchObject({ ...clean, wrote: { rows: 2 } });
    expect(await ponds()).toEqual(loaded);
    expect([await query("SELECT 'ponds'::regclass::oid"), await tables()]).toEqual(before);
  });

  it("lets triggers hear of each row, and keeps the owner's types and order", async () => {
    await query(`CREATE TABLE ponds ("Frogs" int, "Pond" varchar(9)); INSERT INTO ponds VALUES (1, 'Old');
      CREATE TABLE log (entry text);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN INSERT INTO log VALUES (TG_OP || ' ' || coalesce(new."Pond", old."Pond")); RETURN NULL; END $$;
      CREATE TRIGGER noted AFTER INSERT OR DELETE ON ponds FOR EACH ROW EXECUTE FUNCTION note()`);
    expect(await load()).toMatchObject(clean);
    expect(await names('SELECT entry FROM log')).toEqual(['DELETE Old', 'INSERT North', 'INSERT South']);
    expect(await query('SELECT * FROM ponds')).toEqual([
      [3, 'North'],
      [5, 'South'],
    ]);
  });

  it('is all or nothing', async () => {
    await query(`${table} ALTER TABLE ponds ADD CONSTRAINT few CHECK ("Frogs" < 5)`);
    expect((await load()).problems).toEqual([expect.stringMatching(/^error.*"few".*South/)]);
    expect([await ponds(), await tables()]).toEqual([old, ['ponds']]);
  });

  it('leaves the rows of an heir alone, and replaces those of partitions', async () => {
    await query(`${table} CREATE TABLE lakes () INHERITS (ponds); INSERT INTO lakes VALUES ('Lake', 9)`);
    await load();
    expect(await ponds()).toEqual([['Lake', 9], ...loaded]);
    await query(`DROP TABLE ponds CASCADE; CREATE TABLE ponds ("Pond" text, "Frogs" bigint) PARTITION BY RANGE ("Frogs");
      CREATE TABLE rest PARTITION OF ponds DEFAULT; INSERT INTO ponds VALUES ('Old', 1)`);
    await load();
    expect(await ponds('rest')).toEqual(loaded);
  });

  it('needs no more than the right to change rows, but all of them', async () => {
    await query(`${table} GRANT INSERT ON ponds TO keeper`);
    const refused = { rowsIn: 0, problems: [expect.stringContaining('not allowed to remove all rows')] };
    expect(await load('', { as: 'keeper' })).toMatchObject(refused);
    await query('GRANT DELETE ON ponds TO keeper');
    expect(await load('', { as: 'keeper' })).toMatchObject(clean);
    expect(await ponds()).toEqual(loaded);
    await query('ALTER TABLE ponds ENABLE ROW LEVEL SECURITY');
    expect(await load('', { as: 'keeper' })).toMatchObject(refused);
  });

  it.each(['NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL'])(
    'harms no row that refers to it ON DELETE %s',
    async (action) => {
      await query(`${table} ALTER TABLE ponds ADD PRIMARY KEY ("Pond"); INSERT INTO ponds VALUES ('North', 0);
      CREATE TABLE visits (pond text REFERENCES ponds ON DELETE ${action}); INSERT INTO visits VALUES ('North')`);
      expect(await load()).toMatchObject({ ...clean, wrote: { rows: 2 } });
      const without = await load('', { csv: 'Pond,Frogs\nEast,1' });
      expect(without.problems).toEqual([expect.stringMatching(/^error.*foreign key.*visits.*North/)]);
      const twice = await load('', { csv: 'Pond,Frogs\nNorth,1\nNorth,2' });
      expect(twice.problems).toEqual([expect.stringMatching(/^error.*more than one row has North/)]);
      expect([await ponds(), await query('SELECT * FROM visits')]).toEqual([loaded, [['North']]]);
    },
  );

  it('warns before it empties a table, also in two loaders at once', async () => {
    await query(table);
    const empty = { csv: 'Pond,Frogs' };
    expect(await load('', { ...empty, strict: true })).toMatchObject({
      ok: false,
      problems: [expect.stringContaining('writing empties')],
    });
    expect(await ponds()).toEqual(old);
    expect((await loadPonds(scratchFolder(), [loader(), loader()], empty)).ok).toBe(true);
    expect(await load('', { ...empty, strict: true })).toMatchObject(clean);
  });
});

describe('a reload with other columns', () => {
  const hung = `${table} GRANT SELECT ON ponds TO viewer; CREATE INDEX by_pond ON ponds ("Pond");
    CREATE INDEX by_frogs ON ponds ("Frogs"); CREATE VIEW places AS SELECT "Pond" FROM ponds;`;
  const onlyPond = { columns: '"Pond" oftype text' };
  const frogsAsText = { columns: '"Pond" oftype text, "Frogs" oftype text' };

  it('keeps everything when a column is added or changes its type', async () => {
    await query(hung);
    const columns = `${frogsAsText.columns}, "Note" oftype text`;
    expect(await load('', { csv: 'Pond,Frogs,Note\nEast,007,dry', columns })).toMatchObject(clean);
    expect(await query('SELECT * FROM ponds')).toEqual([['East', '007', 'dry']]);
    expect(await indexes()).toEqual(['by_frogs', 'by_pond']);
    expect(await query("SELECT has_table_privilege('viewer', 'ponds', 'SELECT'), * FROM places")).toEqual([
      [true, 'East'],
    ]);
  });

  it('says what will be lost before it reads a row, and loses nothing else', async () => {
    await query(hung);
    const lost =
      'The columns of the table "ponds" have changed, so this is lost in writing: the index by_frogs. To keep it, save under another table name.';
    expect(await load('', { ...onlyPond, strict: true })).toMatchObject({
      ok: false,
      rowsIn: 0,
      problems: [`error: ${lost} A strict run does not write that.`],
    });
    expect([await ponds(), await indexes()]).toEqual([old, ['by_frogs', 'by_pond']]);
    expect(await load('', onlyPond)).toMatchObject({ ok: true, problems: [`warning: ${lost}`] });
    expect([await query('SELECT * FROM ponds'), await indexes()]).toEqual([
      [['North'], ['South']],
      ['by_pond'],
    ]);
  });

  it('gives up the default and the check of a column that changes its type', async () => {
    await query(
      `${table} ALTER TABLE ponds ALTER "Frogs" SET DEFAULT 0, ADD CONSTRAINT few CHECK ("Frogs" < 9)`,
    );
    expect(await load('', frogsAsText)).toMatchObject({
      ok: true,
      problems: [expect.stringMatching(/lost in writing: the constraint few.*the default/)],
    });
  });

  it.each([onlyPond, frogsAsText])('says what is in the way before it reads a row', async (options) => {
    await query(`${hung} CREATE VIEW busy AS SELECT * FROM ponds`);
    expect(await load('', options)).toMatchObject({
      ok: false,
      rowsIn: 0,
      problems: [expect.stringContaining('needs the old ones: the view busy.')],
    });
    expect(await ponds('busy')).toEqual(old);
  });

  it('does not replace a view', async () => {
    await query('CREATE VIEW ponds AS SELECT 1');
    expect((await load()).problems).toEqual([expect.stringContaining('"ponds" is a view')]);
  });
});

describe('appending', () => {
  const append = 'dropTable: false;';
  const byPond = `${append} keyColumns: ["Pond"];`;

  it('makes the table, then adds to it, also right after another loader has replaced it', async () => {
    await load(append);
    await load(append);
    expect(await ponds()).toEqual([loaded[0], ...loaded, loaded[1]]);
    await query('DROP TABLE ponds; CREATE TABLE ponds (other text)');
    expect(await load(append)).toMatchObject({
      rowsIn: 0,
      problems: [expect.stringContaining('no column named "Pond", "Frogs"')],
    });
    expect(await loadPonds(scratchFolder(), [loader(), loader(append)])).toMatchObject(clean);
    expect(await ponds()).toHaveLength(4);
  });

  it('honours a foreign key, with only the right to insert', async () => {
    await query(`CREATE TABLE known (name text PRIMARY KEY); INSERT INTO known VALUES ('North');
      CREATE TABLE ponds ("Pond" text REFERENCES known, "Frogs" bigint); GRANT INSERT ON ponds TO keeper`);
    expect((await load(append, { as: 'keeper' })).problems).toEqual([
      expect.stringMatching(/^error.*foreign key/),
    ]);
    expect(await ponds()).toEqual([]);
    expect(await load(append, { as: 'keeper', csv: 'Pond,Frogs\nNorth,3' })).toMatchObject(clean);
  });

  it('counts the rows that the table took', async () => {
    await query(`${table} CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
      CREATE TRIGGER few BEFORE INSERT ON ponds FOR EACH ROW WHEN (new."Frogs" > 4) EXECUTE FUNCTION skip()`);
    expect(await load(append)).toMatchObject({
      wrote: { rows: 1 },
      problems: [expect.stringContaining('ignore 1 of 2 rows')],
    });
  });

  it("reads a value as the column's type, and neither rounds nor cuts it", async () => {
    await query(
      'CREATE TABLE ponds (id int GENERATED ALWAYS AS IDENTITY, day date, code varchar(3), n int, r real)',
    );
    const columns = '"day" oftype text, "code" oftype text, "n" oftype decimal';
    const row = (cells: string) => load(append, { csv: `day,code,n\n${cells}`, columns });
    expect(await row('2024-03-09,abc,2.0')).toMatchObject(clean);
    expect((await row('2024-03-09,abcd,2')).problems).toEqual([expect.stringContaining('too long')]);
    expect((await row('2024-03-09,abc,2.5')).problems).toEqual([expect.stringContaining('"2.5"')]);
    expect(await query('SELECT id, day::text, code, n FROM ponds')).toEqual([[1, '2024-03-09', 'abc', 2]]);
    const narrow = await load(append, { csv: 'r\n1.23456789', columns: '"r" oftype decimal' });
    expect(narrow.problems).toEqual([expect.stringContaining('only about 6 digits')]);
  });

  it('by key adds nothing the second time, and takes the last row of a key', async () => {
    const csv = manyPonds(3000, (row) => `P${row % 1000}`);
    for (let time = 0; time < 2; time++) {
      expect(await load(byPond, { csv })).toMatchObject({
        wrote: { rows: 1000 },
        problems: [expect.stringContaining('2,000 of 3,000 rows')],
      });
      expect(await query('SELECT count(*)::int, min("Frogs")::int FROM ponds')).toEqual([[1000, 2000]]);
    }
    expect(
      await names("SELECT attname FROM pg_attribute WHERE attrelid = 'ponds'::regclass AND attnum > 0"),
    ).toEqual(['Frogs', 'Pond']);
  });

  it('by key replaces all rows of the key, and keeps the other columns of a single one', async () => {
    await query(
      `${table} ALTER TABLE ponds ADD note text; INSERT INTO ponds VALUES ('North', 0, 'kept'), ('South', 0, 'a'), ('South', 1, 'b')`,
    );
    expect(await load(byPond)).toMatchObject({ ...clean, wrote: { rows: 2 } });
    expect(await query('SELECT "Pond", "Frogs"::int, note FROM ponds ORDER BY 1')).toEqual([
      ['North', 3, 'kept'],
      ['Old', 1, null],
      ['South', 5, null],
    ]);
  });

  it('by key takes NULL for equal to NULL, also if every column is in the key', async () => {
    for (let time = 0; time < 2; time++) {
      const { wrote } = await load(`${append} keyColumns: ["Pond", "Frogs"];`, {
        csv: 'Pond,Frogs\nNorth,\nNorth,1',
      });
      expect(wrote?.rows).toBe(2);
    }
    expect(await ponds()).toEqual([
      ['North', 1],
      ['North', null],
    ]);
  });
});
