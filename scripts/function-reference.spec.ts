import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { functionReference, functionsFile } from './function-reference.ts';

it('docs/functions.md is up to date (if not, run `node scripts/block-reference.ts`)', async () => {
  expect(readFileSync(functionsFile, 'utf8')).toBe(await functionReference());
});
