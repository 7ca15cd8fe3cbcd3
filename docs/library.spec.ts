import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import * as library from '../main/library.ts';
import { scratchFolder } from '../runtime/fixtures/test-runs.ts';

const page = readFileSync(join(import.meta.dirname, 'library.md'), 'utf8');
const samples = Array.from(page.matchAll(/^```js\r?\n([^]*?)^```/gm), (found) => found[1]);

it.each(samples.map((sample, index) => [index + 1, sample]))(
  'prints what sample %i says',
  async (_, sample) => {
    const source = sample.replace(/import (\{.*\}) from 'jayvee-studio'/, 'const $1 = globalThis.library');
    const folder = scratchFolder({ 'bikes.csv': 'Station,Count\nNorth,48\nSouth,-1\n' });
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    vi.spyOn(process, 'cwd').mockReturnValue(folder);
    vi.stubGlobal('library', library);
    onTestFinished(() => void vi.restoreAllMocks().unstubAllGlobals());

    await import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
    const said = Array.from(sample.matchAll(/^console\.log.*\); \/\/ (.*)/gm), (found) => found[1]);
    expect(said).not.toEqual([]);
    expect(log.mock.calls.map(String)).toEqual(said);
  },
);

it('lists every change', () => {
  const changes = readFileSync(join(import.meta.dirname, '../language/edit/change.ts'), 'utf8');
  const ops = Array.from(changes.matchAll(/op: '(\w+)'/g), (found) => found[1]);
  expect(ops.filter((op) => !page.includes(`\n| \`${op}\``))).toEqual([]);
});
