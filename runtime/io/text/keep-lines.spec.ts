import { expect, it } from 'vitest';
import type { Properties } from '../../../language/blocks/properties.ts';
import { inBatches, startBlock } from '../../fixtures/start-block.ts';
import type { TextValue } from '../../values.ts';

async function kept(type: string, properties: Properties, text: string, inputIsSample = false) {
  const batches = inBatches(text.match(/.*\n|.+/g) ?? [], 2, (pieces, lines) => ({
    texts: pieces.map((piece) => piece.replace('\n', '')),
    breaks: pieces.map((piece) => (piece.endsWith('\n') ? '\n' : '')),
    lines,
  }));
  const input: TextValue = { kind: 'text', name: 'in.txt', batches };
  const { output } = await startBlock<TextValue>(type, properties, input, { inputIsSample });
  const result = await Array.fromAsync(output.batches);
  return result.flatMap(({ texts, lines }) => texts.map((line, index) => `${lines[index]}:${line}`));
}

it('deletes lines by their number in the input, in any order and with repeats', async () => {
  expect(await kept('TextLineDeleter', { lines: [4, 1, 4] }, 'a\nb\n\nd\ne')).toEqual(['2:b', '3:', '5:e']);
});

it('fails to delete a line that is not there, unless it has only seen a sample', async () => {
  await expect(kept('TextLineDeleter', { lines: [3] }, 'a\nb\n')).rejects.toThrow(
    'no line 3 to delete: "in.txt" has 2 lines',
  );
  expect(await kept('TextLineDeleter', { lines: [3] }, 'a\nb\n', true)).toHaveLength(2);
});

it('selects a range that may lie past the end', async () => {
  expect(await kept('TextRangeSelector', { lineFrom: 2, lineTo: 9 }, 'a\nb\nc')).toEqual(['2:b', '3:c']);
  expect(await kept('TextRangeSelector', { lineFrom: 4, lineTo: 9 }, 'a\nb\nc')).toEqual([]);
});

it('counts by its own pattern, and splits the rest as before', async () => {
  const paragraphs = 'a\nb\n\nc\nd\n\ne\n';
  expect(await kept('TextLineDeleter', { lines: [2], lineBreak: /\n\n/ }, paragraphs)).toEqual([
    '1:a',
    '2:b',
    '3:',
    '7:e',
  ]);
  expect(await kept('TextRangeSelector', { lineFrom: 2, lineTo: 2, lineBreak: /;/ }, 'a;b\nc;d')).toEqual([
    '1:b',
    '2:c;',
  ]);
  expect(await kept('TextLineDeleter', { lines: [2], lineBreak: /;/ }, 'a;b\nc;d\ne')).toEqual([
    '1:a;d',
    '3:e',
  ]);
  await expect(kept('TextLineDeleter', { lines: [4], lineBreak: /\n\n/ }, paragraphs)).rejects.toThrow(
    'has 3 lines',
  );
});

it('keeps source lines over a text that its splitters take in many parts', async () => {
  const numbers = Array.from({ length: 30_000 }, (_, index) => index + 1);
  const lines = await kept(
    'TextRangeSelector',
    { lineFrom: 9000, lineTo: 29_000, lineBreak: /\n/ },
    numbers.join('\n'),
  );
  expect(lines.join()).toBe(
    numbers
      .slice(8999, 29_000)
      .map((n) => `${n}:${n}`)
      .join(),
  );
});
