const mayFollow = /[ \t]*(?:[;)\],}]|[=!]=|\/[/*]|[\n\r]|$|(?:with|and|or|xor|if|else|replace)\b)/y;

/** Why the source is no regular expression, if it is none. */
export function regexFault(source: string): string | undefined {
  try {
    new RegExp(source);
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^.*: /s, '').toLowerCase();
  }
}

/**
 * The offset after the regex that opens at `start`, or none if it is not closed on its line.
 * A bare slash may stand inside, so it ends at the first slash where the expression could go on.
 */
export function endOfRegex(text: string, start: number): number | undefined {
  let firstEnd: number | undefined;
  let tries = 0;
  let inClass = false;
  let index = start + 1;
  for (; index < text.length && !isLineBreak(text[index]) && tries < 100; index++) {
    const character = text[index];
    if (character === '\\' && !isLineBreak(text[index + 1])) index++;
    else if (character === '[') inClass = true;
    else if (character === ']') inClass = false;
    else if (character === '/' && !inClass) {
      mayFollow.lastIndex = index + 1;
      if (!mayFollow.test(text)) continue;
      if (!regexFault(text.slice(start + 1, index))) return index + 1;
      firstEnd ??= index;
      tries++;
    }
  }
  const end = firstEnd ?? text.lastIndexOf('/', index - 1);
  return end > start + 1 ? end + 1 : undefined;
}

const isLineBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';
