// No Langium import, so that the page can use it.

export const rawQuotes = '"""';

/** A column as a formula names it in the text: in backticks, with a backtick inside written twice. */
export const quotedColumn = (name: string): string => `\`${keepingCrLf(name).replaceAll('`', '``')}\``;

/** The name that a column in backticks stands for. One that is half typed may lack the closing backtick. */
export function nameOfColumn(source: string): string {
  const inside = source.slice(1, endOfColumn(source, 0) ? -1 : undefined);
  return withoutCrLf(inside.replaceAll('``', '`'));
}

/** The offset after the column that opens at `start`, or none if it is never closed. */
export function endOfColumn(text: string, start: number): number | undefined {
  let close = text.indexOf('`', start + 1);
  while (close >= 0 && text[close + 1] === '`') close = text.indexOf('`', close + 2);
  return close < 0 ? undefined : close + 1;
}

/** None for a text with three quotes in a row before its end, since those would close it. */
export function rawText(text: string): string | undefined {
  const source = rawQuotes + keepingCrLf(text) + rawQuotes;
  return endOfRawText(source, 0) === source.length ? source : undefined;
}

export function valueOfRawText(source: string): string {
  return withoutCrLf(source.slice(3, endOfRawText(source, 0) ? -3 : undefined));
}

/** The offset after the raw text that opens at `start`. Of a longer run of quotes, the last three close it. */
export function endOfRawText(text: string, start: number): number | undefined {
  let end = text.indexOf(rawQuotes, start + 3);
  if (end < 0) return undefined;
  while (text[end] === '"') end++;
  return end;
}

/** So a file means the same whichever line ends it was checked out with. */
const withoutCrLf = (source: string): string => source.replaceAll('\r\n', '\n');
const keepingCrLf = (value: string): string => value.replaceAll('\r\n', '\r\r\n');
