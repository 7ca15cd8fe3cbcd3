import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../app/fixtures/test-window.ts';
import { readSourceFile, readSourceText, writeSourceFile } from './source-file.ts';

const posix = process.platform !== 'win32';
const text = '// Größe in €\r\n\tpipeline P {}\n';

function fileOf(content: string | Uint8Array) {
  const path = join(temporaryFolder(), 'a.jv');
  fs.writeFileSync(path, content);
  return path;
}

describe.each<[string, (text: string) => Buffer]>([
  ['UTF-8', (t) => Buffer.from(t)],
  ['UTF-8 with a mark', (t) => Buffer.from(`\ufeff${t}`)],
  ['UTF-16 LE', (t) => Buffer.from(`\ufeff${t}`, 'utf16le')],
  ['UTF-16 BE', (t) => Buffer.from(`\ufeff${t}`, 'utf16le').swap16()],
  ['UTF-16 LE without a mark', (t) => Buffer.from(t, 'utf16le')],
  ['UTF-16 BE without a mark', (t) => Buffer.from(t, 'utf16le').swap16()],
  ['Windows-1252', (t) => Buffer.from(t.replace('€', '\x80'), 'latin1')],
])('%s', (_, bytesOf) => {
  it('reads like a clean file, and is saved back the way it was', async () => {
    const path = fileOf(bytesOf(text));
    const source = await readSourceFile(path);
    expect(source.text).toBe(text);
    await writeSourceFile(path, `${text}// ü`, source.format);
    expect(fs.readFileSync(path)).toEqual(bytesOf(`${text}// ü`));
  });

  it('is not touched by saving it unchanged', async () => {
    const path = fileOf(bytesOf(text));
    fs.utimesSync(path, 1000, 1000);
    await writeSourceFile(path, text, (await readSourceFile(path)).format);
    expect(fs.statSync(path).mtimeMs).toBe(1_000_000);
  });
});

it('keeps every byte of Windows-1252', async () => {
  const bytes = Buffer.from(Array.from({ length: 224 }, (_, index) => index + 32));
  const path = fileOf(bytes);
  const source = await readSourceFile(path);
  await writeSourceFile(`${path}.copy`, source.text, source.format);
  expect(fs.readFileSync(`${path}.copy`)).toEqual(bytes);
});

it('refuses a character that the encoding lacks, and leaves the file', async () => {
  const path = fileOf('before');
  await expect(
    writeSourceFile(path, 'a\n// 🚲', { encoding: 'windows-1252', byteOrderMark: false }),
  ).rejects.toThrow('The file is stored as Windows-1252, which has no "🚲" (line 2).');
  expect(fs.readFileSync(path, 'utf8')).toBe('before');
});

it.each([
  ['it is larger than 5 MB', Buffer.alloc(5 * 1024 * 1024 + 1, ' ')],
  ['it is not a text file', Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0xff])],
  ['it is UTF-16 text whose last character is cut off', Buffer.from([0xff, 0xfe, 0x61, 0, 0x62])],
])('refuses a file when %s', async (reason, bytes) => {
  const path = fileOf(bytes);
  await expect(readSourceFile(path)).rejects.toThrow(`Could not read ${path}: ${reason}`);
});

it('tells a missing import from one that cannot be read', async () => {
  const folder = temporaryFolder();
  expect(await readSourceText(join(folder, 'none.jv'))).toBeUndefined();
  await expect(readSourceText(folder)).rejects.toThrow('it is a folder');
});

it.runIf(posix)('keeps permissions, and writes through a symbolic link', async () => {
  const path = fileOf('before');
  fs.chmodSync(path, 0o762);
  fs.symlinkSync('a.jv', `${path}.link`);
  await writeSourceFile(`${path}.link`, 'after');
  expect(fs.readlinkSync(`${path}.link`)).toBe('a.jv');
  expect(fs.readFileSync(path, 'utf8')).toBe('after');
  expect(fs.statSync(path).mode & 0o777).toBe(0o762);
});

it.runIf(posix)('creates the file that a symbolic link points to', async () => {
  const folder = temporaryFolder();
  fs.symlinkSync('target.jv', join(folder, 'link.jv'));
  await writeSourceFile(join(folder, 'link.jv'), 'new');
  expect(fs.readFileSync(join(folder, 'target.jv'), 'utf8')).toBe('new');
});

it.skipIf(process.getuid?.() === 0)('does not replace a read-only file', async () => {
  const path = fileOf('before');
  fs.chmodSync(path, 0o444);
  await expect(writeSourceFile(path, 'after')).rejects.toThrow('you do not have permission');
});

it.runIf(posix)(
  'leaves the old file whole, and nothing else, when the new one cannot be written to its end',
  () => {
    const path = fileOf('before');
    const save = `
    const { writeSourceFile } = await import(${JSON.stringify(new URL('./source-file.ts', import.meta.url))});
    await writeSourceFile(process.argv[1], 'x'.repeat(100000)).catch((error) => console.log(error.message));`;
    // A limit on the size of files cuts a write short, as a full disk does.
    const limited = [
      '-c',
      'ulimit -f 8; exec "$@"',
      'sh',
      process.execPath,
      '--input-type=module',
      '-e',
      save,
      path,
    ];
    expect(spawnSync('sh', limited, { encoding: 'utf8' }).stdout).toContain(`Could not save ${path}`);
    expect(fs.readFileSync(path, 'utf8')).toBe('before');
    expect(fs.readdirSync(join(path, '..'))).toEqual(['a.jv']);
  },
);
