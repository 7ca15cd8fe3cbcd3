import type { TextBatch, TextValue } from '../../values.ts';
import { lineSplitter } from './line-splitter.ts';

export interface LineChoice {
  /** What counts as a line for this choice alone. */
  lineBreak: RegExp | undefined;
  /** `number` counts from 1. */
  keeps(number: number): boolean;
  /** Hears how many lines there were. */
  finish?(count: number): void;
}

export function keepLines(input: TextValue, choice: LineChoice): TextValue {
  return { ...input, batches: choice.lineBreak ? keptPieces(input, choice) : keptLines(input, choice) };
}

async function* keptLines(input: TextValue, choice: LineChoice): AsyncGenerator<TextBatch> {
  let count = 0;
  for await (const { texts, breaks, lines } of input.batches) {
    const kept: TextBatch = { texts: [], breaks: [], lines: [] };
    for (let index = 0; index < texts.length; index++) {
      if (!choice.keeps(++count)) continue;
      kept.texts.push(texts[index]!);
      kept.breaks.push(breaks[index]!);
      kept.lines.push(lines[index]!);
    }
    yield kept;
  }
  choice.finish?.(count);
}

/** Joins the lines, cuts the text into pieces by the choice's pattern, and splits what is kept as before. */
async function* keptPieces(input: TextValue, choice: LineChoice): AsyncGenerator<TextBatch> {
  const pieceSplitter = lineSplitter(choice.lineBreak);
  const keptSplitter = lineSplitter(input.lineBreak);
  const inputOrigins = new Origins();
  const keptOrigins = new Origins();
  let count = 0;

  const keptText = ({ texts, breaks }: TextBatch): string => {
    let kept = '';
    texts.forEach((text, index) => {
      const piece = text + breaks[index]!;
      const keeps = choice.keeps(++count);
      inputOrigins.take(piece.length, (line, length) => keeps && keptOrigins.add(line, length));
      if (keeps) kept += piece;
    });
    return kept;
  };
  const withOrigins = ({ texts, breaks }: TextBatch): TextBatch => ({
    texts,
    breaks,
    lines: texts.map((text, index) => keptOrigins.take(text.length + breaks[index]!.length)),
  });

  for await (const { texts, breaks, lines } of input.batches) {
    let joined = '';
    texts.forEach((text, index) => {
      joined += text + breaks[index]!;
      inputOrigins.add(lines[index]!, text.length + breaks[index]!.length);
    });
    yield withOrigins(keptSplitter.push(keptText(pieceSplitter.push(joined))));
  }
  yield withOrigins(keptSplitter.push(keptText(pieceSplitter.end())));
  yield withOrigins(keptSplitter.end());
  choice.finish?.(count);
}

/** A queue that tells which source line each stretch of a text came from. */
class Origins {
  private readonly stretches: { line: number; length: number }[] = [];
  private first = 0;

  add(line: number, length: number): void {
    if (length > 0) this.stretches.push({ line, length });
  }

  /** Takes the next `length` characters, and gives the line of the first. */
  take(length: number, each?: (line: number, length: number) => void): number {
    const line = this.stretches[this.first]?.line ?? 0;
    for (let stretch; length > 0 && (stretch = this.stretches[this.first]);) {
      const taken = Math.min(length, stretch.length);
      each?.(stretch.line, taken);
      length -= taken;
      stretch.length -= taken;
      if (stretch.length === 0) this.first++;
    }
    if (this.first * 2 > this.stretches.length) {
      this.stretches.splice(0, this.first);
      this.first = 0;
    }
    return line;
  }
}
