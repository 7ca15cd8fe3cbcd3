import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { loadExtensions } from './load-extensions.ts';

it.each([
  ['export const other = 1;', /default export must be an object/],
  ['export default { declarations: "", blocks: { A: {} } };', /its block A has no function `run`/],
  [
    'export default { declarations: "", blocks: { SQLiteLoader: { run() {} } } };',
    /SQLiteLoader, which exists already/,
  ],
  ['throw new Error("no licence key");', /bad.mjs": no licence key/],
])('refuses %s', async (code, message) => {
  await expect(loadExtensions([join(scratchFolder({ 'bad.mjs': code }), 'bad.mjs')])).rejects.toThrow(
    message,
  );
});
