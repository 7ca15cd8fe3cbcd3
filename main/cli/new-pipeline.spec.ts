import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { parse } from '../../language/parse.ts';
import { run } from '../../runtime/run.ts';
import { scratchFolder, tablesOf } from '../../runtime/fixtures/test-runs.ts';
import { newCommand } from './new-command.ts';

const csv = 'town,people\nOslo,"1,234"\nRome,7\n';

function inFolder(files: Record<string, string>) {
  const folder = realpathSync(scratchFolder(files));
  const before = process.cwd();
  process.chdir(folder);
  const said: string[] = [];
  for (const method of ['log', 'warn'] as const)
    vi.spyOn(console, method).mockImplementation((line) => said.push(line));
  onTestFinished(() => {
    process.chdir(before);
    vi.restoreAllMocks();
  });
  return {
    folder,
    create: async (...args: string[]) => {
      const program = new Command().exitOverride();
      newCommand(program);
      await program.parseAsync(['new', ...args], { from: 'user' });
      return said.splice(0).join('\n');
    },
    load: async (name: string, workingDirectory = folder) => {
      expect((await run(await parse(readFileSync(`${name}.jv`, 'utf8')), { workingDirectory })).ok).toBe(
        true,
      );
      return Object.values(tablesOf(`${name}.sqlite`))[0]!.rows;
    },
  };
}

it('keeps an ambiguous number as text and says why, until it is told the mark', async () => {
  const { create, load } = inFolder({ 'data/towns.csv': csv });
  expect(await create('data/towns.csv', '--out', 'Towns.jv')).toBe(
    'warning: people holds numbers such as “1,234”. The comma may part thousands or start a fraction, so it stays text. (See --decimal-mark point or comma.)\n' +
      'Wrote Towns.jv. It loads 2 rows and 2 columns into Towns.sqlite.',
  );
  expect(readFileSync('Towns.jv', 'utf8')).toContain('filePath: "data/towns.csv";');
  expect(await load('Towns')).toEqual([
    ['Oslo', '1,234'],
    ['Rome', '7'],
  ]);

  expect(await create('data/towns.csv', '-o', 'Towns.jv', '--force', '--decimal-mark', 'point')).toContain(
    'which exists already',
  );
  expect(await load('Towns')).toEqual([
    ['Oslo', 1234],
    ['Rome', 7],
  ]);
});

it('replaces no pipeline unasked, and writes none for a file that it cannot read', async () => {
  const { create } = inFolder({ 'towns.csv': csv, 'towns.jv': '// mine' });
  await expect(create('towns.csv')).rejects.toThrow('"towns.jv" exists already. Add --force');
  await expect(create('towns.csv', '-f', '-o', 'towns.csv')).rejects.toThrow('must end in .jv');
  await expect(create('nowhere.csv', '-f', '-o', 'towns.jv')).rejects.toThrow(
    'Could not read nowhere.csv: there is no such file or folder.',
  );
  expect([readFileSync('towns.jv', 'utf8'), readFileSync('towns.csv', 'utf8')]).toEqual(['// mine', csv]);
});

it('writes a pipeline into another folder that runs from either', async () => {
  const { create, load, folder } = inFolder({ 'towns.csv': csv });
  await create('towns.csv', '--out', 'pipelines/towns.jv');
  expect(await load('pipelines/towns')).toHaveLength(2);
  expect(await load('pipelines/towns', join(folder, 'pipelines'))).toHaveLength(2);
});

it('takes flags for its guesses', async () => {
  const { create, load } = inFolder({ 'a.txt': 'x:y\n"p":q\n' });
  await create('a.txt', '--delimiter', ':', '--header', 'none', '--enclosing', '');
  expect(await load('a')).toEqual([
    ['x', 'y'],
    ['"p"', 'q'],
  ]);
});
