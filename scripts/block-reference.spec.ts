import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { blockReference, referenceFile } from './block-reference.ts';

it('docs/blocks.md is up to date (if not, run `node scripts/block-reference.ts`)', async () => {
  expect(readFileSync(referenceFile, 'utf8')).toBe(await blockReference());
});
