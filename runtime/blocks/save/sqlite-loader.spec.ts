import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse, run } from '../../../main/library.ts';
import { runBlock } from '../../../main/testing.ts';
import {
  numberedCsv,
  oldDatabase,
  scratchFolder,
  tablePipeline,
  tablesOf,
} from '../../fixtures/test-runs.ts';

const loader = (name: string, properties = '') =>
  `Typed -> ${name}; block ${name} oftype SQLiteLoader { file: "out.sqlite"; ${properties.includes('table:') ? '' : 'table: "t";'} ${properties} }`;

async function load(workingDirectory: string, rest = loader('Store')) {
  const { pipelines } = await run(await parse(tablePipeline(rest)), { workingDirectory });
  return pipelines[0].blocks.flatMap(({ problems }) => problems.map(({ message }) => message)).join('\n');
}

describe.each([
  ['a small table', 3],
  ['a table that streams', 8000],
])('%s', (_size, rows) => {
  it('leaves the database as it was if the input fails at its very end', async () => {
    const folder = scratchFolder({ 'in.csv': `${numberedCsv(rows)}1,"open` });
    const before = readFileSync(oldDatabase(folder));
    expect(await load(folder)).toMatch(/never closed/);
    expect(readFileSync(join(folder, 'out.sqlite')).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(['in.csv', 'out.sqlite']);
  });

  it('leaves no new database after a failure', async () => {
    const folder = scratchFolder({ 'in.csv': `${numberedCsv(rows)}1,"open` });
    await load(folder);
    expect(readdirSync(folder)).toEqual(['in.csv']);
  });

  it('lets several loaders write into one file, in order', async () => {
    const folder = scratchFolder({ 'in.csv': numberedCsv(rows) });
    const file = oldDatabase(folder);
    const loaders = [loader('Second', 'table: "a"; dropTable: false;'), loader('First', 'table: "a";')];
    expect(await load(folder, loaders.join('\n'))).toBe('');
    const { t, a } = tablesOf(file);
    const numbers = Array.from({ length: rows }, (_, row) => row);
    expect(a.rows.map(([n]) => n)).toEqual([...numbers, ...numbers]);
    expect(t.rows).toEqual([['kept']]);
  });

  it('rolls back when SQLite refuses a row', async () => {
    const folder = scratchFolder({ 'in.csv': numberedCsv(rows) });
    const file = oldDatabase(
      folder,
      `create table t (t, n check (n <> ${rows - 2})); insert into t values ('kept', -1)`,
    );
    expect(await load(folder, loader('Store', 'dropTable: false;'))).toMatch(/CHECK constraint failed/);
    expect(tablesOf(file).t.rows).toEqual([['kept', -1]]);
  });
});

it('keeps names and values as data', async () => {
  const folder = scratchFolder();
  const file = oldDatabase(folder);
  const column = 'a"); drop table t; --';
  const rows = [
    ["'); drop table t; --", 2n ** 63n - 1n, true, 0.1],
    ['a\0b😀', null, null, null],
    [null, 1, false, 2],
  ];
  const { error } = await runBlock(`SQLiteLoader { file: "out.sqlite"; table: 'x"; drop table t; --'; }`, {
    input: { columns: { [column]: 'text', '?': 'integer', select: 'boolean', '': 'decimal' }, rows },
    workingDirectory: folder,
  });
  expect(error).toBeUndefined();
  expect(tablesOf(file)).toEqual({
    t: { columns: [['old', 'text']], rows: [['kept']] },
    'x"; drop table t; --': {
      columns: [
        [column, 'text'],
        ['?', 'integer'],
        ['select', 'boolean'],
        ['', 'real'],
      ],
      rows: [[rows[0][0], 2n ** 63n - 1n, 'true', 0.1], rows[1], [null, 1, 'false', 2]],
    },
  });
});

it('appends by name, and an integer stays one in a column of another type', async () => {
  const folder = scratchFolder({ 'in.csv': 'n,t\n7,a' });
  const file = oldDatabase(folder, 'create table t (more, t, n text)');
  await load(folder, loader('Store', 'dropTable: false;'));
  expect(tablesOf(file).t.rows).toEqual([[null, 'a', '7']]);
});

it('deletes nothing in a table that refers to the one it replaces', async () => {
  const folder = scratchFolder({ 'in.csv': 'n,t\n7,a' });
  const file = oldDatabase(
    folder,
    'create table t (n primary key); create table child (n references t on delete cascade); insert into t values (7); insert into child values (7)',
  );
  expect(await load(folder)).toBe('');
  expect(tablesOf(file).child.rows).toEqual([[7]]);
});

it('names a locked database', async () => {
  const folder = scratchFolder({ 'in.csv': numberedCsv(3) });
  const other = new DatabaseSync(oldDatabase(folder));
  onTestFinished(() => other.close());
  other.exec('begin immediate');
  expect(await load(folder)).toMatch(/out.sqlite: the database is locked by another program/);
});

it('leaves alone a file that is no database, and names a folder in its place', async () => {
  const folder = scratchFolder({ 'in.csv': numberedCsv(3), 'out.sqlite': 'my notes' });
  expect(await load(folder)).toMatch(/it is not a SQLite database/);
  expect(readFileSync(join(folder, 'out.sqlite'), 'utf8')).toBe('my notes');
  const other = scratchFolder({ 'in.csv': numberedCsv(3) });
  mkdirSync(join(other, 'out.sqlite'));
  expect(await load(other)).toMatch(/is a folder/i);
});

it.skipIf(process.platform === 'win32').each(['a new', 'an old'])(
  'names a read-only folder round %s database',
  async (age) => {
    const folder = scratchFolder({ 'in.csv': numberedCsv(3) });
    // Loads the blocks' code while it can still be read.
    await load(scratchFolder({ 'in.csv': numberedCsv(3) }));
    if (age === 'an old') chmodSync(oldDatabase(folder), 0o666);
    chmodSync(folder, 0o555);
    const isRoot = process.geteuid!() === 0;
    if (isRoot) process.seteuid!(65534);
    try {
      expect(await load(folder)).toMatch(/out.sqlite: .*folder is read-only/);
    } finally {
      if (isRoot) process.seteuid!(0);
      chmodSync(folder, 0o755);
    }
  },
);
