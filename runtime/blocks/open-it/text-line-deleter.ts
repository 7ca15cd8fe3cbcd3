import type { BlockExecutor } from '../../executor.ts';
import { keepLines } from '../../io/text/keep-lines.ts';
import type { TextValue } from '../../values.ts';

export default {
  run(input, context) {
    const { lines, lineBreak } = context.properties;
    const deleted = new Set(lines);
    return keepLines(input, {
      lineBreak,
      keeps: (number) => !deleted.has(number),
      finish(count) {
        const beyond = lines.find((number) => number > count);
        if (beyond === undefined || context.inputIsSample) return;
        throw context.error(
          `There is no line ${beyond} to delete: "${input.name}" has ${count} ${count === 1 ? 'line' : 'lines'}.`,
          'lines',
        );
      },
    });
  },
} satisfies BlockExecutor<TextValue, TextValue, { lines: number[]; lineBreak?: RegExp }>;
