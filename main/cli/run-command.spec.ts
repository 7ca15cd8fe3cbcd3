import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import {
  numberedCsv,
  oldDatabase,
  scratchFolder,
  tablePipeline,
  tablesOf,
} from '../../runtime/fixtures/test-runs.ts';

const root = join(import.meta.dirname, '../..');
const command = [process.execPath, join(root, 'main/cli/main.ts'), 'run'];
// Keeps the sources with their types stripped from one start to the next.
const env = { ...process.env, NODE_COMPILE_CACHE: join(root, 'node_modules/.cache/specs') };

function start(cwd: string, [program, ...args]: string[]) {
  const child = spawn(program, args, { cwd, env });
  const ended = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
  return { child, ended: ended.then(([[code], out, errors]) => ({ code, out, errors })) };
}

const studio = (cwd: string, ...args: string[]) => start(cwd, [...command, ...args]).ended;
const model = tablePipeline(
  'Typed -> Store; block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; }',
);

it("ends with each block's rows and the reasons, and writes the rows set aside", async () => {
  const folder = scratchFolder({ 'p.jv': model, 'in.csv': 'n,t\n1,a\n=1+1,"@b,c"\n2,d\n' });
  const { code, out, errors } = await studio(
    folder,
    'p.jv',
    '--rejects',
    'rejects.csv',
    '-d',
    '-dg',
    'peek',
    '-dt',
    ' Typed ,X',
  );
  expect([code, errors]).toEqual([0, '']);
  expect(out.replace(/ +[\d.]+ m?s$| +Time$/gm, '')).toBe(`[Typed] gives a table of "n" (integer), "t" (text)
[Typed] sets line 3 aside, since n is not a whole number: ["=1+1","@b,c"]
[Typed] 2: 1, "a"
[Typed] 4: 2, "d"
P: done in
  Block   In   Out  Set aside
  Source      24 B
  Csv            4
  Typed    4     2          1
  Store    2     2
  Typed set 1 row aside: n is not a whole number ("=1+1")
  Store wrote 2 rows to the table "t" in out.sqlite

`);
  expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toBe(
    `pipeline,block,line,reason,n,t\nP,Typed,3,n is not a whole number,'=1+1,"'@b,c"\n`,
  );
});

it.each(['in.csv', './out.sqlite'])('does not let the rows set aside replace %s', async (file) => {
  const folder = scratchFolder({ 'p.jv': model, 'in.csv': 'n,t\nx,a\n' });
  const { code, errors } = await studio(folder, 'p.jv', '--rejects', file);
  expect([code, errors]).toEqual([1, expect.stringContaining(`would replace ${file}`)]);
  expect(readdirSync(folder).sort()).toEqual(['in.csv', 'p.jv']);
  expect(readFileSync(join(folder, 'in.csv'), 'utf8')).toBe('n,t\nx,a\n');
});

it('prints a failure as FILE:LINE:COLUMN', async () => {
  const { code, errors } = await studio(scratchFolder({ 'p.jv': model }), 'p.jv');
  expect(code).toBe(1);
  expect(errors).toMatch(/^p.jv:3:44: Source: Could not read .*in.csv: there is no such file or folder.\n$/);
});

it('only checks with -po, and draws with -g', async () => {
  const folder = scratchFolder({ 'p.jv': model });
  const [checked, drawn] = await Promise.all([studio(folder, '-po', 'p.jv'), studio(folder, 'p.jv', '-g')]);
  expect(checked).toEqual({ code: 0, out: '', errors: '' });
  expect(drawn.out).toMatch(
    /^flowchart TB\n.*subgraph p0c0 \["Csv \(CSVFileInterpreter\)"\].*p0b2 -->\|Sheet\| p0b3/s,
  );
});

it.each([
  [['p.txt'], /does not end in .jv/],
  [['absent.jv'], /no such file/],
  [['p.jv', '-p', '('], /--pipeline takes a regular expression/],
  [['p.jv', '-dg', 'lots'], /minimal, peek, exhaustive/],
  [['p.jv', '-e', 'hunter2'], /^Parameter number 1 is not of the form -e NAME=VALUE/],
])('refuses %j', async (args, message) => {
  const { code, errors } = await studio(scratchFolder({ 'p.jv': model, 'p.txt': model }), ...args);
  expect([code, errors]).toEqual([1, expect.stringMatching(message)]);
});

it('runs an extension, and reports as JSON', async () => {
  const folder = scratchFolder();
  cpSync(join(root, 'examples/extensions'), folder, { recursive: true });
  const { code, out } = await studio(
    folder,
    'birds.jv',
    '--json',
    '--extension',
    join(root, 'examples/extensions/json-interpreter.js'),
  );
  expect(code).toBe(0);
  expect(JSON.parse(out).pipelines[0].blocks.at(-1)).toMatchObject({
    name: 'Store',
    rowsIn: 4,
    wrote: { rows: 4 },
  });
});

describe.skipIf(process.platform === 'win32')('the old table is whole', () => {
  /** The last row never gets through, so the load stays open until the process is ended. */
  const endless = model.replace('"t" oftype text', '"t" oftype Slow').concat(`
    valuetype Slow oftype text { constraints: [Runaway]; }
    constraint Runaway on text: not (value matches /^(a+)+$/);`);

  it.each(['SIGKILL', 'SIGINT'] as const)('after %s in the middle of a load', async (signal) => {
    const folder = scratchFolder({ 'p.jv': endless, 'in.csv': `${numberedCsv(60_000)}1,${'a'.repeat(99)}!` });
    const file = oldDatabase(folder);
    const { child, ended } = start(folder, [...command, 'p.jv']);
    try {
      await vi.waitUntil(() => statSync(file).size > 1e6, { timeout: 100_000 });
    } finally {
      child.kill(signal);
    }
    const { code } = await ended;
    if (signal === 'SIGINT')
      expect([code, readdirSync(folder)]).toEqual([1, ['in.csv', 'out.sqlite', 'p.jv']]);
    expect(tablesOf(file).t.rows).toEqual([['kept']]);
  });

  it('after the disk has filled up', async () => {
    const folder = scratchFolder({ 'p.jv': model, 'in.csv': numberedCsv(60_000) });
    const file = oldDatabase(folder);
    // A limit on the size of files stands in for a small disk.
    const { code, errors } = await start(folder, [
      'sh',
      '-c',
      'ulimit -f 4000; exec "$@"',
      'sh',
      ...command,
      'p.jv',
    ]).ended;
    expect([code, errors]).toEqual([1, expect.stringMatching(/out.sqlite: the disk is full/)]);
    expect(tablesOf(file).t.rows).toEqual([['kept']]);
  });
});

it('warns once of a column that is gone, and with --strict fails and keeps the old table', async () => {
  const folder = scratchFolder({ 'p.jv': model, 'in.csv': 'n,other\n1,a\n' });
  const file = oldDatabase(folder);
  const message = 'Typed: The file has no column "t", so it is left out. The first row holds "n", "other".';
  expect(await studio(folder, 'p.jv', '--strict')).toMatchObject({
    code: 1,
    errors: `p.jv:5:41: ${message} A strict run does not write that.\n`,
  });
  expect(tablesOf(file).t.rows).toEqual([['kept']]);
  expect(await studio(folder, 'p.jv')).toMatchObject({ code: 0, errors: `p.jv:5:41: warning: ${message}\n` });
  expect(tablesOf(file).t.rows).toEqual([[1]]);
});
