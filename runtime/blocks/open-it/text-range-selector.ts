import type { BlockExecutor } from '../../executor.ts';
import { keepLines } from '../../io/text/keep-lines.ts';
import type { TextValue } from '../../values.ts';

export default {
  run(input, { properties: { lineFrom, lineTo, lineBreak } }) {
    return keepLines(input, { lineBreak, keeps: (number) => number >= lineFrom && number <= lineTo });
  },
} satisfies BlockExecutor<TextValue, TextValue, { lineFrom: number; lineTo: number; lineBreak?: RegExp }>;
