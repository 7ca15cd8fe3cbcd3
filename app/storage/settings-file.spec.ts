import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../fixtures/test-window.ts';
import { SettingsFile } from './settings-file.ts';

it("keeps two hosts' changes, and the fields that it does not know", async () => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'settings.json'), '{"version":1,"theme":"dark","fromLater":7}');
  const [one, other] = [new SettingsFile(home), new SettingsFile(home)];
  await other.read();
  await one.update({ files: { '/a.jv': { trusted: true } } });
  await other.update({ files: { '/b.jv': { workingFolder: '/' } } });
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'))).toMatchObject({
    version: 1,
    theme: 'dark',
    fromLater: 7,
    files: { '/a.jv': { trusted: true }, '/b.jv': { workingFolder: '/' } },
  });
});

it.each([
  ['{"version":1,"the', 'are damaged'],
  ['null', 'are damaged'],
  ['{"version":1,"recentFiles":7}', 'are damaged'],
  ['{"version":2,"theme":"sepia"}', 'come from a newer Jayvee Studio'],
])('leaves %s unharmed and goes on', async (content, reason) => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'settings.json'), content);
  const settings = new SettingsFile(home);
  await settings.update({ theme: 'dark' });
  expect(await settings.read()).toMatchObject({ theme: 'dark', recentFiles: [] });
  expect(settings.problem).toContain(reason);
  expect(readFileSync(join(home, 'settings.json'), 'utf8')).toBe(content);
});

it('goes on where the settings cannot be written', async () => {
  const home = join(temporaryFolder(), 'a file');
  writeFileSync(home, '');
  const settings = new SettingsFile(home);
  await settings.update({ tourSeen: true });
  expect((await settings.read()).tourSeen).toBe(true);
  expect(settings.problem).toContain('Could not save the settings');
});
