import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../runtime/fixtures/test-runs.ts';
import { formatFiles } from './format-files.ts';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

async function formatIn(files, names, checkOnly) {
  const folder = scratchFolder(files);
  const said = [];
  for (const stream of ['log', 'error'])
    vi.spyOn(console, stream).mockImplementation((line) => said.push(line));
  onTestFinished(() => void vi.restoreAllMocks());
  const exitCode = await formatFiles(
    names.map((name) => join(folder, name)),
    checkOnly,
  );
  const bytes = Object.keys(files).map((name) => readFileSync(join(folder, name)));
  return { exitCode, said: said.map((line) => line.replace(join(folder, '/'), '')), bytes };
}

it('keeps the encoding and the line ends', async () => {
  const files = {
    'a.jv': utf16('pipeline P{// Größe\r\n}'),
    'b.jv': Buffer.from('// \xE4\npublish  A ;', 'latin1'),
  };
  expect(await formatIn(files, ['a.jv', 'b.jv'], false)).toEqual({
    exitCode: 0,
    said: ['a.jv: formatted', 'b.jv: formatted'],
    bytes: [utf16('pipeline P { // Größe\r\n}\r\n'), Buffer.from('// \xE4\npublish A;\n', 'latin1')],
  });
});

it('only names the untidy files with --check', async () => {
  const files = { 'a.jv': 'publish  A;', 'b.jv': 'publish A;\n' };
  expect(await formatIn(files, ['a.jv', 'b.jv'], true)).toEqual({
    exitCode: 1,
    said: ['a.jv: not formatted'],
    bytes: Object.values(files).map((text) => Buffer.from(text)),
  });
});

it('leaves a broken file alone, says where it is broken, and goes on', async () => {
  const files = { 'a.jv': 'pipeline  P {\n  A -> ;\n}', 'b.jv': 'publish  A;' };
  const { exitCode, said, bytes } = await formatIn(files, ['a.jv', 'none.jv', 'b.jv'], false);
  expect(exitCode).toBe(1);
  expect(said).toEqual([
    expect.stringMatching(/^a\.jv:2:\d+: /),
    expect.stringContaining('none.jv'),
    'b.jv: formatted',
  ]);
  expect(bytes.map(String)).toEqual([files['a.jv'], 'publish A;\n']);
});
