const mayFollow = /[ \t]*(?:[;)\],}]|[=!]=|\/[/*]|$|(?:with|and|or|xor|if|else|replace)\b)/y;
const restOfLine = /[^\n\r]*/y;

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
  restOfLine.lastIndex = start;
  const line = restOfLine.exec(text)![0];
  let firstEnd: number | undefined;
  let tries = 0;
  let inClass = false;
  for (let index = 1; index < line.length && tries < 100; index++) {
    const character = line[index];
    if (character === '\\') index++;
    else if (character === '[') inClass = true;
    else if (character === ']') inClass = false;
    else if (character === '/' && !inClass) {
      mayFollow.lastIndex = index + 1;
      if (!mayFollow.test(line)) continue;
      if (!regexFault(line.slice(1, index))) return start + index + 1;
      firstEnd ??= index;
      tries++;
    }
  }
  const end = firstEnd ?? line.lastIndexOf('/');
  return end > 1 ? start + end + 1 : undefined;
}
