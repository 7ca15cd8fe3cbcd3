import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

it('writes, reads and removes the layout beside a file', async () => {
  const folder = temporaryFolder();
  const { host } = openTestWindow(folder);
  const path = join(folder, 'a.jv');
  expect(await host.readLayout({ path })).toBeNull();
  await host.writeLayout({ path, text: '{"version":1}', version: 1 });
  expect(await host.readLayout({ path })).toBe('{"version":1}');
  await host.writeLayout({ path, text: null, version: 1 });
  expect(existsSync(join(folder, 'a.jv.layout.json'))).toBe(false);
});

it.each(['<<<<<<< HEAD', 'null', '{}', '{"version":2}'])('leaves the layout %s unharmed', async (content) => {
  const folder = temporaryFolder();
  const path = join(folder, 'a.jv');
  writeFileSync(`${path}.layout.json`, content);
  for (const text of ['{"version":1}', null]) {
    expect(await openTestWindow(folder).host.writeLayout({ path, text, version: 1 })).toBe(false);
  }
  expect(readFileSync(`${path}.layout.json`, 'utf8')).toBe(content);
});
