import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import type { Properties } from '../../../language/blocks/properties.ts';
import type { PendingLoad } from '../../executor.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { startBlock, tableOf } from '../../fixtures/start-block.ts';
import type { TableValue } from '../../values.ts';

const defaults = { delimiter: ',', enclosing: '', enclosingEscape: '', escapeFormulas: false };
const start = (file: string, table: TableValue, properties: Properties = {}) =>
  startBlock<PendingLoad>('CSVFileLoader', { ...defaults, file, ...properties }, table);
const texts = (...cells: string[]) =>
  tableOf(
    { t: 'text' },
    cells.map((cell) => [cell]),
  );

async function loaded(table: TableValue, properties?: Properties) {
  const file = join(scratchFolder(), 'new/out.csv');
  const { output, run } = await start(file, table, properties);
  await output.commit();
  return { text: readFileSync(file, 'utf8'), warnings: run.report.problems.map(({ message }) => message) };
}

it('writes each kind of value, with no line break after the last row', async () => {
  const table = tableOf({ 'a,b': 'text', n: 'decimal', i: 'integer', ok: 'boolean' }, [
    ['ü\0x', 1e-7, 9007199254740993n, true],
    [null, -0, undefined, false],
  ]);
  expect((await loaded(table)).text).toBe('"a,b",n,i,ok\nüx,1e-7,9007199254740993,true\n,0,,false');
});

it('writes an empty file for a table without rows', async () => {
  expect((await loaded(texts())).text).toBe('');
});

it('quotes only what it must', async () => {
  const cells = ['a"b', 'a|b', 'a,"b', 'a\rb', "$'\\"];
  expect((await loaded(texts(...cells), { enclosingEscape: '\\' })).text).toBe(
    't\na"b\na|b\n"a,""b"\n"a\rb"\n$\'\\',
  );
  expect((await loaded(texts(...cells), { enclosing: "'", enclosingEscape: '$' })).text).toBe(
    "t\na\"b\n'a|b'\n'a,\"b'\n'a\rb'\n'$$'\\'",
  );
  expect((await loaded(tableOf({ n: 'decimal' }, [[4.5]]), { delimiter: '.' })).text).toBe('n\n"4.5"');
});

it('warns once of formulas, or puts a quote before them', async () => {
  const table = () =>
    tableOf({ t: 'text', n: 'integer' }, [
      ['-5', -5],
      ['=1+1', 1],
      ['\0@x', 2],
    ]);
  expect(await loaded(table())).toEqual({
    text: 't,n\n-5,-5\n=1+1,1\n@x,2',
    warnings: [expect.stringMatching(/"t" in line 2.*escapeFormulas/)],
  });
  expect(await loaded(table(), { escapeFormulas: true })).toEqual({
    text: "t,n\n-5,-5\n'=1+1,1\n'@x,2",
    warnings: [],
  });
});

it('leaves the old file whole until the commit, and nothing behind after a failure', async () => {
  const folder = scratchFolder({ 'out.csv': 'old' });
  const { end } = await start(join(folder, 'out.csv'), texts('new'));
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('old');
  await end();
  await expect(
    start(join(folder, 'a/b.csv'), tableOf({ t: 'text' }, [['x']], new Error('Cut'))),
  ).rejects.toThrow('Cut');
  expect(readdirSync(folder)).toEqual(['out.csv']);
});

it.skipIf(process.platform === 'win32')('writes through a link, and keeps the permissions', async () => {
  const folder = scratchFolder({ 'real.csv': 'old' });
  const [real, link] = [join(folder, 'real.csv'), join(folder, 'link.csv')];
  chmodSync(real, 0o660);
  symlinkSync(real, link);
  await (await start(link, texts('new'))).output.commit();
  expect([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777, readFileSync(real, 'utf8')]).toEqual(
    [true, 0o660, 't\nnew'],
  );
});

it('keeps the old file on a full disk', async () => {
  const folder = scratchFolder({ 'out.csv': 'old' });
  await using old = await open(join(folder, 'out.csv'));
  using _full = vi.spyOn(Object.getPrototypeOf(old), 'sync').mockRejectedValue({ code: 'ENOSPC' });
  await expect(start(join(folder, 'out.csv'), texts('new'))).rejects.toThrow('the disk is full');
  expect([readdirSync(folder), readFileSync(join(folder, 'out.csv'), 'utf8')]).toEqual([['out.csv'], 'old']);
});

it('names what is wrong with the path', async () => {
  const folder = scratchFolder({ 'a.csv': '' });
  await expect(start(folder, texts('x'))).rejects.toThrow('it is a folder');
  await expect(start(join(folder, 'a.csv/b.csv'), texts('x'))).rejects.toThrow(
    'a part of its path is a file',
  );
});
