// What a virus scanner does on Windows: for a moment, a file that was just written cannot be touched.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { parse } from '../../language/parse.ts';
import { run } from '../../runtime/run.ts';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

const scanner = vi.hoisted(() => ({ code: 'EPERM', rename: 0, rm: 0, readFile: 0 }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original<any>();
  const held =
    (call: 'rename' | 'rm' | 'readFile') =>
    (...args: unknown[]) =>
      scanner[call]-- > 0
        ? Promise.reject(Object.assign(new Error(scanner.code), { code: scanner.code }))
        : real[call](...args);
  return { ...real, rename: held('rename'), rm: held('rm'), readFile: held('readFile') };
});
vi.mock('node:timers/promises', async (original) => ({
  ...(await original<object>()),
  setTimeout: () => Promise.resolve(),
}));

beforeEach(() => void Object.assign(scanner, { code: 'EPERM', rename: 0, rm: 0, readFile: 0 }));

const format = { encoding: 'utf-8', byteOrderMark: false } as const;
const key = '3b241101-e2bb-4255-8caf-4136c566a962';
const draft = { path: null, text: '// unsaved', format, stamp: null, workingFolder: '/', trusted: true };

function opened() {
  const home = temporaryFolder();
  const stored = () => JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'));
  return { ...openTestWindow(home), home, stored, path: join(home, 'a.jv') };
}

it.each(['EPERM', 'EBUSY', 'EACCES'])('saves a file through a passing %s', async (code) => {
  const { host, path } = opened();
  Object.assign(scanner, { code, rename: 3 });
  expect(await host.saveDocument({ path, text: '// new', format })).toMatchObject({ status: 'saved' });
  expect(readFileSync(path, 'utf8')).toBe('// new');
});

it('gives up on a file that stays held, leaves it whole, and saves the next time', async () => {
  const { host, home, path } = opened();
  writeFileSync(path, '// old');
  scanner.rename = Infinity;
  await expect(host.saveDocument({ path, text: '// new', format })).rejects.toThrow('another program holds');
  expect([readdirSync(home), readFileSync(path, 'utf8')]).toEqual([['a.jv'], '// old']);
  scanner.rename = 0;
  expect(await host.saveDocument({ path, text: '// new', format })).toMatchObject({ status: 'saved' });
});

it('does not try again where waiting cannot help', async () => {
  const { host, path } = opened();
  Object.assign(scanner, { code: 'ENOSPC', rename: 1 });
  await expect(host.saveDocument({ path, text: '', format })).rejects.toThrow('the disk is full');
});

it('loads a CSV file', async () => {
  const { home } = opened();
  writeFileSync(join(home, 'in.csv'), 'n\n1');
  const model = await parse(`pipeline P {
    Source -> Csv -> Typed -> Export;
    block Source oftype LocalFileExtractor { filePath: "in.csv"; }
    block Csv oftype CSVFileInterpreter { }
    block Typed oftype TableInterpreter { header: true; columns: ["n" oftype integer]; }
    block Export oftype CSVFileLoader { file: "out.csv"; }
  }`);
  scanner.rename = 3;
  expect(await run(model, { workingDirectory: home })).toMatchObject({ ok: true });
  expect(readFileSync(join(home, 'out.csv'), 'utf8')).toBe('n\n1');
});

it('keeps, recovers and removes a draft', async () => {
  const { host, home, close } = opened();
  scanner.rename = Infinity;
  await expect(host.keepDraft({ draft, key })).rejects.toThrow('Could not keep a draft');
  scanner.rename = 3;
  await host.keepDraft({ draft, key });
  close();

  const next = openTestWindow(home).host;
  Object.assign(scanner, { rename: 3, readFile: 3 });
  expect(await next.recoverDraft({ path: null })).toEqual(draft);
  scanner.rm = 3;
  await next.keepDraft({ draft: null, key });
  expect(readdirSync(join(home, 'drafts'))).toEqual([]);
});

it('writes and removes a layout, and does not take a held one for damaged', async () => {
  const { host, path } = opened();
  const write = (text: string | null) => host.writeLayout({ path, text, version: 1 });
  scanner.rename = 3;
  expect(await write('{"version":1}')).toBe(true);
  scanner.readFile = Infinity;
  await expect(write(null)).rejects.toThrow('another program holds');
  Object.assign(scanner, { readFile: 3, rm: 3 });
  expect(await write(null)).toBe(true);
  expect(existsSync(`${path}.layout.json`)).toBe(false);
});

it.each(['rename', 'readFile'] as const)('stores a setting later, if %s fails for it', async (call) => {
  const { host, stored } = opened();
  scanner[call] = 3;
  await host.updateSettings({ theme: 'light' });
  expect(stored().theme).toBe('light');

  scanner[call] = Infinity;
  await host.updateSettings({ theme: 'dark', files: { '/a.jv': { trusted: true } } });
  expect(await host.getSettings()).toMatchObject({
    settings: { theme: 'dark' },
    problem: expect.stringContaining('another program holds'),
  });

  scanner[call] = 0;
  await host.updateSettings({ files: { '/b.jv': { trusted: false } } });
  expect(stored()).toMatchObject({ theme: 'dark', files: { '/a.jv': { trusted: true }, '/b.jv': {} } });
  expect((await host.getSettings()).problem).toBeUndefined();
});
