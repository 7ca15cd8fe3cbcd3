import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

it('finds the parent folder that a pipeline was written to run from', async () => {
  const root = temporaryFolder();
  const folder = join(root, 'project/pipelines');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(root, 'project/input.csv'), '');
  const { host } = openTestWindow(root);
  expect(await host.findWorkingFolder({ folder, inputs: ['project/input.csv'] })).toBe(root);
  expect(await host.findWorkingFolder({ folder, inputs: ['../input.csv'] })).toBeNull();
  expect(await host.findWorkingFolder({ folder, inputs: ['made-up-name.csv'] })).toBeNull();
});

it('resolves typed paths', async () => {
  const folder = temporaryFolder();
  const { host } = openTestWindow(folder);
  expect(await host.resolvePath({ folder, path: '~' })).toMatchObject({ path: homedir() });
  expect(await host.resolvePath({ folder, path: '~a.jv' })).toEqual({
    path: join(folder, '~a.jv'),
    kind: 'missing',
  });
});

it('says why a folder cannot be listed', async () => {
  const path = join(temporaryFolder(), 'gone');
  await expect(openTestWindow(path).host.listFolder({ path })).rejects.toThrow(
    `Could not open ${path}: there is no such file or folder.`,
  );
});
