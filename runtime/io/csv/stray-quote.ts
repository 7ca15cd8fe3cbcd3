/**
 * The text and the end of a cell whose quote opens just before `start`, and seemed to close before `closed`
 * though more text follows. If a later quote ends the cell, those in between are text: `"a "b" c"`.
 * Otherwise the cell was never quoted: `"a" b`.
 */
export function cellWithStrayQuote(
  line: string,
  start: number,
  closed: number,
  delimiter: string,
  quote: string,
): [text: string, end: number] {
  let firstEnding: [string, number] | undefined;
  let quotesAfterFirst = 1;
  for (let from = closed; from <= line.length;) {
    const end = endOfCell(line, from, delimiter);
    const piece = line.slice(from, end).trimEnd();
    if (from > closed && piece.trimStart().startsWith(quote)) break;
    quotesAfterFirst += piece.split(quote).length - 1;
    if (piece.endsWith(quote)) {
      const ending: [string, number] = [line.slice(start, from + piece.length - quote.length), end];
      // In `"say "hi", then go"`, the inner quotes pair up only before the last one.
      if (quotesAfterFirst % 2 === 1) return ending;
      firstEnding ??= ending;
    }
    from = end + delimiter.length;
  }
  const end = endOfCell(line, closed, delimiter);
  return firstEnding ?? [line.slice(start - quote.length, end), end];
}

function endOfCell(line: string, from: number, delimiter: string): number {
  const end = line.indexOf(delimiter, from);
  return end < 0 ? line.length : end;
}
