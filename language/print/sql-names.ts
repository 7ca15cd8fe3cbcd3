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
