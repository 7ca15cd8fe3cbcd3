// No Langium import, so that the page can use it.

/** The words that DuckDB does not take for the name of a table or a column. A spec asks it. */
export const reservedWords = new Set(
  `all analyse analyze and anti any array as asc asof asymmetric at authorization binary both by case cast check
  collate collation column concurrently constraint create cross default deferrable desc describe distinct do else
  end except false fetch for foreign freeze from full glob group having ilike in initially inner intersect into is
  isnull join lambda lateral leading left like limit natural not notnull null offset on only or order outer
  overlaps pivot pivot_longer pivot_wider placing positional primary qualify references returning right select
  semi show similar some summarize symmetric table tablesample then to trailing true union unique unpack unpivot
  using variadic verbose when where window with`.split(/\s+/),
);

/** A name as a query must spell it: in quotes only where it needs them. */
export function sqlName(name: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(name) && !reservedWords.has(name.toLowerCase());
  return isPlain ? name : quotedName(name);
}

export const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const unquotedName = (source: string): string =>
  source.startsWith('"') ? source.slice(1, -1).replaceAll('""', '"') : source;

/** DuckDB ignores the case of only these letters in a name. */
export const folded = (name: string): string => name.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase());

/** A name that is taken gets a number, as in a join. */
export function distinctNames(names: string[], keyOf: (name: string) => string): string[] {
  const wanted = new Set(names.map(keyOf));
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(keyOf(free)) || (free !== name && wanted.has(keyOf(free))); number++)
      free = `${name} ${number}`;
    taken.add(keyOf(free));
    return free;
  });
}

/** What a query calls these columns. SQL cannot tell names apart by their case, and has no empty one. */
export const namesInSql = (columns: readonly { name: string }[]): string[] =>
  distinctNames(
    columns.map(({ name }, position) => name.replaceAll('\0', '') || `Column ${position + 1}`),
    folded,
  );
