// Finds where a query names a table. It reads just enough SQL to tell a table from a column.
import { reservedWords } from '../../print/sql-names.ts';

interface Token {
  kind: 'word' | 'quoted' | 'string' | 'sign';
  /** In lower case and without quotes, since DuckDB tells neither apart. */
  name: string;
  from: number;
  to: number;
}

/** `declared`: an alias, or a table of `WITH`. `unsure`: a table that is named in a string. */
type Role = 'table' | 'aliased' | 'qualifier' | 'declared' | 'unsure' | 'other';

const wordsOf = (list: string): Set<string> => new Set(list.split(/\s+/));

const beforeTable = wordsOf('from join table describe summarize pivot unpivot pivot_wider pivot_longer');
const afterTables = wordsOf('select where group having order limit window qualify union except intersect');
/** In these, `FROM` stands before a value. */
const callsWithFrom = wordsOf('extract substring trim overlay');

const lexemes =
  /\s+|--.*|(?<string>[eE]'(?:\\[^]|''|[^'\\])*'?|'(?:''|[^'])*'?|\$(?<tag>[A-Za-z_]\w*|)\$[^]*?(?:\$\k<tag>\$|$))|(?<quoted>"(?:""|[^"])*"?)|(?<word>[\w\P{ASCII}][\w$\P{ASCII}]*)|(?<sign>\/\*|[^])/uy;

function tokensOf(query: string): Token[] {
  const tokens: Token[] = [];
  for (let from = 0; from < query.length;) {
    lexemes.lastIndex = from;
    const { 0: source, groups } = lexemes.exec(query)!;
    const to = source === '/*' ? endOfComment(query, from) : from + source.length;
    const kind = (['word', 'quoted', 'string', 'sign'] as const).find((one) => groups?.[one] !== undefined);
    const name = kind === 'quoted' || kind === 'string' ? source.slice(1, -1) : source;
    if (kind && source !== '/*') tokens.push({ kind, name: name.toLowerCase(), from, to });
    from = to;
  }
  return tokens;
}

/** Comments nest. */
function endOfComment(query: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of query.slice(start).matchAll(/\/\*|\*\//g))
    if ((depth += mark === '/*' ? 1 : -1) === 0) return start + index + 2;
  return query.length;
}

const isName = (token: Token | undefined): boolean =>
  token?.kind === 'quoted' || (token?.kind === 'word' && !reservedWords.has(token.name));

function rolesOf(tokens: Token[]): Role[] {
  const plain = (index: number): string =>
    tokens[index]?.kind === 'word' || tokens[index]?.kind === 'sign' ? tokens[index].name : '';
  /** One for each open bracket. */
  const levels = [{ listsTables: false, call: '' }];
  let expectsTable = false;

  function declaresTable(index: number): boolean {
    let next = index + 1;
    if (plain(next) === '(') while (next < tokens.length && plain(next++) !== ')');
    return plain(next) === 'as' && /^(\(|not|materialized)$/.test(plain(next + 1));
  }

  return tokens.map((token, index): Role => {
    const [before, own, after] = [plain(index - 1), plain(index), plain(index + 1)];
    const level = levels.at(-1)!;
    const isExpected = expectsTable;
    expectsTable = false;
    if (before === '.') return 'other';
    if (token.kind === 'string') return isExpected || level.call === 'query_table' ? 'unsure' : 'other';
    if (isName(token)) {
      if (after === '.') return 'qualifier';
      if (isExpected && after !== '(')
        return after === 'as' || isName(tokens[index + 1]) ? 'aliased' : 'table';
      const followsTable = before === 'as' || before === ')' || isName(tokens[index - 1]);
      return (level.listsTables && followsTable) || declaresTable(index) ? 'declared' : 'other';
    }
    if (/^[([{]$/.test(own)) levels.push({ listsTables: (expectsTable = isExpected), call: before });
    else if (/^[)\]}]$/.test(own) && levels.length > 1) levels.pop();
    else if (own === ',') expectsTable = level.listsTables;
    else if (afterTables.has(own) || own === 'with') level.listsTables = false;
    else if (beforeTable.has(own)) {
      const comparesValues = before === 'distinct' && /^(is|not)$/.test(plain(index - 2));
      expectsTable =
        !comparesValues &&
        !callsWithFrom.has(level.call) &&
        (own === 'from' || own === 'join' || after !== '(');
      if (expectsTable && own === 'from') level.listsTables = true;
    }
    return 'other';
  });
}

/**
 * The edits that make a query call its tables by their new names. `unsafe` has those that it leaves as they are,
 * because the query gives the old or the new name a meaning of its own.
 */
export function renamedTables(
  query: string,
  names: ReadonlyMap<string, string>,
): { edits: { from: number; to: number; insert: string }[]; unsafe: string[] } {
  const tokens = tokensOf(query);
  const roles = rolesOf(tokens);
  const named = (name: string, ...wanted: Role[]): Token[] =>
    tokens.filter((token, index) => token.name === name.toLowerCase() && wanted.includes(roles[index]!));
  const leaving = new Set(Array.from(names.keys(), (name) => name.toLowerCase()));
  const unsafe: string[] = [];
  const edits = [...names].flatMap(([old, name]) => {
    if (old === name || named(old, 'table', 'aliased', 'unsure').length === 0) return [];
    const rivals = leaving.has(name.toLowerCase()) ? [] : named(name, 'table', 'aliased', 'qualifier');
    if ([...named(old, 'declared', 'unsure'), ...named(name, 'declared'), ...rivals].length > 0) {
      unsafe.push(old);
      return [];
    }
    // Where the table always has an alias, `Name.x` can only be a field of a column.
    const qualifiers = named(old, 'table').length > 0 ? named(old, 'qualifier') : [];
    return [...named(old, 'table', 'aliased'), ...qualifiers].map(({ kind, from, to }) => {
      const isQuoted =
        reservedWords.has(name.toLowerCase()) || (kind === 'quoted' && !reservedWords.has(old.toLowerCase()));
      return { from, to, insert: isQuoted ? `"${name}"` : name };
    });
  });
  return { edits: edits.sort((a, b) => a.from - b.from), unsafe };
}
