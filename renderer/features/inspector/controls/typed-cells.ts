import { columnLetters, columnNumber } from '../../../../language/model/column-letters.ts';

const MOST_AT_ONCE = 1000;
const cell = String.raw`(?:[A-Z]+|\*) ?(?:[1-9]\d*|\*)`;

/** What a spreadsheet user types (`3`, `B`, `B3`, `A2:D9`), as the language writes it. */
export function typedCells(text: string): string | undefined {
  const typed = text
    .trim()
    .replace(/^(row|column|cell|range)\s+/i, '')
    .toUpperCase()
    .replaceAll('$', '')
    .replace(/\s*:\s*/, ':');
  if (typed === '*') return /^(row|column)\s/i.test(text.trim()) ? text.trim().toLowerCase() : undefined;
  if (/^[1-9]\d*$/.test(typed)) return `row ${typed}`;
  if (/^[A-Z]{1,3}$/.test(typed)) return `column ${typed}`;
  if (new RegExp(`^${cell}$`).test(typed)) return `cell ${typed}`;
  return new RegExp(`^${cell}:${cell}$`).test(typed) ? `range ${typed}` : undefined;
}

/** Also several at once: `1-3, 7` or `B:D`. A lone star is the last row or column, whichever `lineKind` is. */
export function typedCellList(text: string, lineKind: 'row' | 'column' | undefined): string[] | undefined {
  const parts = text
    .split(/[,;]/)
    .filter((part) => part.trim())
    .map((part): string[] | undefined => {
      const [, first, last] = /^\s*(\d+|[A-Z]+)\s*[-–:]\s*(\d+|[A-Z]+)\s*$/.exec(part.toUpperCase()) ?? [];
      if (!first || !last) {
        const one = typedCells(part.trim() === '*' && lineKind ? `${lineKind} *` : part);
        return one ? [one] : undefined;
      }
      const rows = /\d/.test(first);
      const [from = NaN, to = NaN] = [first, last].map(rows ? Number : columnNumber);
      if (rows !== /\d/.test(last) || !(from >= 1 && to >= from && to - from < MOST_AT_ONCE))
        return undefined;
      return Array.from({ length: to - from + 1 }, (_, step) =>
        rows ? `row ${from + step}` : `column ${columnLetters(from + step)}`,
      );
    });
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}
