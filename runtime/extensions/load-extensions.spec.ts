import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { loadExtensions } from './load-extensions.ts';

it.each([
  ['export const other = 1;', /default export must be an object/],
  ['export default { declarations: "", blocks: { A: {} } };', /its block A has no function `run`/],
  [
    'export default { declarations: "", blocks: { SQLiteLoader: { run() {} } } };',
    /must declare SQLiteLoader/,
  ],
  ['throw new Error("no licence key");', /bad.mjs": no licence key/],
])('refuses %s', async (code, message) => {
  await expect(loadExtensions([join(scratchFolder({ 'bad.mjs': code }), 'bad.mjs')])).rejects.toThrow(
    message,
  );
});

it('refuses two extensions with a block type of one name', async () => {
  const code = 'export default { declarations: "", blocks: { A: { run() {} } } };';
  const folder = scratchFolder({ 'a.mjs': code, 'b.mjs': code });
  await expect(loadExtensions([join(folder, 'a.mjs'), join(folder, 'b.mjs')])).rejects.toThrow(
    /b.mjs" adds the block type A, which another one has added/,
  );
});
