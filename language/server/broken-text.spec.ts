import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tokenize } from '../grammar/lexer.ts';
import { viewOf } from '../view/view-of.ts';
import { completionsAt } from './completion/completions.ts';
import { openAtCursor } from './fixtures/test-workspace.ts';
import { foldingRanges } from './folding.ts';
import { hoverAt } from './hover.ts';
import { markdown } from './markup.ts';
import { outlineOf } from './outline.ts';
import { quickFixesIn } from './quick-fixes.ts';

const texts = globSync(`${import.meta.dirname}/../../conformance/{valid,run/tables}/**/*.jv`)
  .sort()
  .map((file) => readFileSync(file, 'utf8'))
  .filter((text) => tokenize(text).tokens.length > 0);
const runs = { seed: 3, numRuns: 500 };

async function useEveryFeature(marked: string) {
  const { model, offset, workspace } = await openAtCursor(marked);
  const { replaced, offers } = await completionsAt(model, offset, workspace);
  expect(replaced.from <= offset && offset <= replaced.to).toBe(true);
  expect(offers.filter(({ label }) => !label)).toEqual([]);

  const { spans, problems } = structuredClone(viewOf(model));
  const fixes = await quickFixesIn(model, { from: 0, to: model.text.length }, workspace);
  const places = [...spans, ...problems, ...outlineOf(model.ast), ...fixes.flatMap(({ edits }) => edits)];
  expect(places.filter(({ from, to }) => !(0 <= from && from <= to && to <= model.text.length))).toEqual([]);
  for (const { startOffset } of model.source.parsed.tokens)
    expect(hoverAt(model, startOffset, markdown)?.text ?? '').not.toContain('undefined');
  foldingRanges(model.text);
}

it('completes, shows and mends a valid file that is cut off anywhere', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...texts), fc.nat(), (text, place) =>
      useEveryFeature(`${text.slice(0, place % (text.length + 1))}‸`),
    ),
    runs,
  );
});

it('completes, shows and mends a valid file that lacks one token', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...texts), fc.nat(), (text, place) => {
      const { tokens } = tokenize(text);
      const { startOffset, image } = tokens[place % tokens.length]!;
      return useEveryFeature(`${text.slice(0, startOffset)}‸${text.slice(startOffset + image.length)}`);
    }),
    runs,
  );
});
