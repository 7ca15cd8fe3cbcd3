import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { reservedWords } from '../language/grammar/words.ts';
import { parseWith } from '../language/fixtures/marked-models.ts';

const guide = readFileSync(`${import.meta.dirname}/language.md`, 'utf8');
const formulas = readFileSync(`${import.meta.dirname}/formulas.md`, 'utf8');
const joins = readFileSync(`${import.meta.dirname}/joins-and-totals.md`, 'utf8');
const samples = [...(guide + formulas + joins).matchAll(/```jayvee\n([^]*?)```/g)].map(
  ([, sample]) => sample,
);

it('has no problem in any sample of the language guides', async () => {
  expect(samples.length).toBeGreaterThan(5);
  const files = { 'shared.jv': samples.find((sample) => sample.includes('publish')) };
  for (const sample of samples) expect((await parseWith(sample, files)).diagnostics, sample).toEqual([]);
});

it('lists the reserved words', () => expect(guide).toContain([...reservedWords].join(' ')));
