import { columnLetters } from '../../language/model/column-letters.ts';

export interface ColumnName {
  /** Unique, also to a database that ignores letter case. */
  name: string;
  /** Why it is not simply the header's text. */
  made?: 'unnamed' | 'repeated';
}

/** One line, with no invisible characters and nothing that a Jayvee string cannot hold. */
function tidyName(text: string): string {
  const name = text
    .toWellFormed()
    .replace(/\s*[\p{Cc}\u2028\u2029]+\s*/gu, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .trim();
  return name.includes('"') ? name.replaceAll("'", '’') : name;
}

/** Names for `width` columns. In a header of several rows, a group's name reaches up to the next one. */
export function columnNames(
  header: string[][],
  width: number,
  chosen: (string | undefined)[] = [],
): ColumnName[] {
  const rows = header.map((row) =>
    row.map((cell, at) => {
      const name = tidyName(
        at === 0 ? cell.replace(/^# +(?=\S)(?!of )/, header.length > 1 ? '' : '$&') : cell,
      );
      return header.length > 1 && /^:?[-=–]+:?$/.test(name) ? '' : name;
    }),
  );
  let groups: string[] = [];
  const written = Array.from({ length: width }, (_, at) => {
    const own = rows.map((row) => row[at] ?? '');
    const top = own.findIndex(Boolean);
    groups =
      top < 0 ? [] : [...Array.from({ length: top }, (_, level) => groups[level] ?? ''), ...own.slice(top)];
    return tidyName(chosen[at] ?? '') || tidyName([...new Set(groups)].filter(Boolean).join(' '));
  });

  const reserved = new Set(written.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  return written.map((wanted, at): ColumnName => {
    const base = wanted || `Column ${columnLetters(at + 1)}`;
    let name = base;
    const isFree = (): boolean =>
      !taken.has(name.toLowerCase()) && (name === wanted || !reserved.has(name.toLowerCase()));
    for (let number = 2; !isFree(); number++) name = `${base} ${number}`;
    taken.add(name.toLowerCase());
    return { name, made: name === wanted ? undefined : wanted ? 'repeated' : 'unnamed' };
  });
}
