import { commentsIn, isTall, lineBreak } from '../../comments.ts';
import { lineWidth } from '../../print/layout.ts';

/** The text of one pipe statement, cut at its names. The functions here reshape it and lose no comment. */
export interface Chain {
  /** What stands before the first name: something only in `pipe { from: A; to: B; }`. */
  open: string;
  names: string[];
  /** What follows each name to say which input is meant, as written: `.lookup`, or nothing. */
  inputs: string[];
  /** What stands between each two names, behind the input. */
  gaps: string[];
  /** From the last name to the end of the statement. */
  close: string;
  /** The comments that follow on the same line. */
  trail: string;
}

/** A statement, or a comment that has lost its statement. */
export type Piece = Chain | string;

export function chainText({ open, names, inputs, gaps, close, trail }: Chain): string {
  return (
    open + names.map((name, index) => name + inputs[index] + (gaps[index] ?? '')).join('') + close + trail
  );
}

const commentTexts = (text: string): string[] => commentsIn(text).map((comment) => comment.text);
const withoutComments = (gap: string): string => gap.replace(/[ \t]*(\/\/[^\r\n]*|\/\*[^]*?\*\/)/g, '');

/** The input that is named behind the name at `index`. */
export const inputIn = ({ inputs }: Chain, index: number): string | undefined =>
  /\w+$/.exec(inputs[index] ?? '')?.[0];

export const inputText = (input: string | undefined): string => (input === undefined ? '' : `.${input}`);

/** Names another input behind the name at `index`, or none. Comments round the old one's dot stay. */
export function withInput(chain: Chain, index: number, written: string): Chain {
  const old = chain.inputs[index] ?? '';
  const inputs = chain.inputs.with(index, written);
  if (inputIn(chain, index) === inputIn({ ...chain, inputs }, index) && commentsIn(written).length === 0)
    return chain;
  if (commentsIn(old).length === 0) return { ...chain, inputs };
  const left = old.replace(/(\/\/[^\r\n]*|\/\*[^]*?\*\/)|[.\w]/g, '$1');
  return index < chain.gaps.length
    ? { ...chain, inputs, gaps: chain.gaps.with(index, left + chain.gaps[index]) }
    : { ...chain, inputs, close: left + chain.close };
}

/** A gap of the same shape, without comments and blank lines. */
export function plainGap(gap = ' -> '): string {
  return withoutComments(gap).replace(/\s*?(\r\n?|\n)([ \t]*)(?=->|$)/g, '$1$2');
}

/** Splits a gap's comments into those on the line of the name before it, and the rest. */
function commentsOfGap(gap: string): { trail: string; rest: string[] } {
  const comments = commentsIn(gap);
  const onFirstLine = comments.filter(({ from }) => !isTall(gap.slice(0, from)));
  const trail = onFirstLine.map(({ from, text }) => /[ \t]*$/.exec(gap.slice(0, from))?.[0] + text).join('');
  return { trail, rest: comments.slice(onFirstLine.length).map(({ text }) => text) };
}

function withTrail(gap: string, trail: string): string {
  return gap.replace(lineBreak, (found) => trail + found);
}

/** Joins two chains with a pipe. `nextLine` is a gap that goes on below, for a line that grows too long. */
export function joined(left: Chain, right: Chain, nextLine?: string): Chain {
  let gap = plainGap(left.gaps.at(-1) ?? right.gaps[0]);
  const lastLine =
    chainText({ ...left, trail: '' })
      .split(lineBreak)
      .at(-1) +
    gap +
    right.names[0];
  if (nextLine && right.names.length === 1 && !isTall(gap) && lastLine.length > lineWidth) gap = nextLine;
  const keepsTrail = isTall(gap) && left.close === ';';
  return {
    open: '',
    names: [...left.names, ...right.names],
    inputs: [...left.inputs, ...right.inputs],
    gaps: [...left.gaps, keepsTrail ? withTrail(gap, left.trail) : gap, ...right.gaps],
    close: right.names.length > 1 ? right.close : left.close,
    trail: (keepsTrail ? '' : left.trail) + right.trail,
  };
}

/** Gives each comment a line in the pipe after the name at `index`. A pipe on one line has no room for them. */
export function withComments(chain: Chain, index: number, comments: string[]): Chain {
  const gap = (chain.gaps[index] ?? '').replace(/(?:\r\n?|\n)[ \t]*(?=(?:->[ \t]*)?$)/, (newLine) =>
    ['', ...comments, ''].join(newLine),
  );
  return { ...chain, gaps: chain.gaps.with(index, gap) };
}

export function loneName(name: string, input = ''): Chain {
  return { open: '', names: [name], inputs: [input], gaps: [], close: ';', trail: '' };
}

/** Takes out the pipe after the name at `index`. A name that is left alone goes too. */
export function cut(whole: Chain, index: number): Piece[] {
  const chain = withInput(whole, index + 1, '');
  const { names, inputs, gaps, close } = chain;
  if (names.length === 2) return commentTexts(chainText(chain));
  const gap = gaps[index] ?? '';
  const { trail, rest } = commentsOfGap(gap);
  const left = {
    open: '',
    names: names.slice(0, index + 1),
    inputs: inputs.slice(0, index + 1),
    gaps: gaps.slice(0, index),
    close: ';',
    trail,
  };
  const right = {
    ...chain,
    names: names.slice(index + 1),
    inputs: inputs.slice(index + 1),
    gaps: gaps.slice(index + 1),
  };
  if (left.names.length === 1) return [...commentTexts(inputs[0] + gap), right];
  if (right.names.length > 1) return [left, ...rest, right];
  if (!isTall(gap) || (close !== ';' && trail === '')) {
    return [{ ...left, close, trail: trail + chain.trail }, ...rest];
  }
  return [left, ...rest, ...commentTexts(close + chain.trail)];
}

/** Puts a name into the pipe after the name at `index`. */
export function withName(chain: Chain, index: number, name: string, input = ''): Chain {
  const gap = chain.gaps[index] ?? '';
  const belongsToFirst = commentsOfGap(gap).trail !== '';
  const gaps = belongsToFirst ? [gap, plainGap(gap)] : [plainGap(gap), gap];
  return {
    ...chain,
    names: chain.names.toSpliced(index + 1, 0, name),
    inputs: chain.inputs.toSpliced(index + 1, 0, input),
    gaps: chain.gaps.toSpliced(index, 1, ...gaps),
  };
}

/** Takes out the inner name at `index`, so that its neighbours are joined. */
export function withoutName(whole: Chain, index: number): Chain {
  const chain = withInput(whole, index, '');
  const [before = '', after = ''] = chain.gaps.slice(index - 1, index + 1);
  return {
    ...chain,
    names: chain.names.toSpliced(index, 1),
    inputs: chain.inputs.toSpliced(index, 1),
    gaps: chain.gaps.toSpliced(index - 1, 2, mergedGap(before, after)),
  };
}

function mergedGap(before: string, after: string): string {
  const { trail, rest } = commentsOfGap(after);
  const comments = [...commentTexts(trail), ...rest];
  if (commentsIn(before).length === 0 && trail === '' && (isTall(after) || !isTall(before))) return after;
  if (comments.length === 0) return before;
  // The comments get lines of their own, so that none seems to be about the name before it.
  const [newLine] =
    /(?:\r\n?|\n)[ \t]*(?=(?:->[ \t]*)?$)/.exec(plainGap(isTall(before) ? before : after)) ?? [];
  if (newLine === undefined) return `${[before.trimEnd(), ...comments].join(' ')} `;
  const own = commentsOfGap(before);
  return [own.trail, ...own.rest, ...comments, '-> '].join(newLine);
}
