import { quotedName, reservedWords, sqlName, unquotedName } from '../../../../language/print/sql-names.ts';
import { typeTitle } from '../../../ground/document/definitions-in.ts';
import type { InputTable } from '../../../ground/results/input-tables.ts';

export interface NameCompletion {
  label: string;
  detail: string;
  /** As the query must spell it. */
  apply: string;
}

export interface NameCompletions {
  /** What the chosen name replaces. */
  from: number;
  to: number;
  /** What has been typed of it, without its quote. */
  typed: string;
  /** After a dot or a quote, where no word of SQL's own can follow. */
  onlyNames: boolean;
  options: NameCompletion[];
}

const tokenPattern = /--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'?|"(?:[^"\n]|"")*"?|[\p{L}\p{N}_]+|\S/gu;
const isName = (token = ''): boolean =>
  token.startsWith('"') || (/^[\p{L}_]/u.test(token) && !reservedWords.has(token.toLowerCase()));
const keyOf = (token: string): string => unquotedName(token).toLowerCase();

/**
 * The tables and columns that fit at the cursor. The SQL mode's own completion misses aliases inside
 * parentheses, minds letter case, and stops at a space in a quoted name.
 */
export function namesAt(query: string, cursor: number, tables: InputTable[]): NameCompletions | undefined {
  const all = Array.from(query.matchAll(tokenPattern), ({ 0: text, index }) => ({ text, from: index }));
  const current = all.find(({ text, from }) => from < cursor && cursor <= from + text.length);
  if (current && /^(--|\/\*|'|\d)/.test(current.text)) return undefined;
  const word = current && /^["\p{L}_]/u.test(current.text) ? current : undefined;
  const isQuoted = !!word?.text.startsWith('"');
  const from = word?.from ?? cursor;
  const end = from + (word?.text.length ?? 0);
  const isClosed = isQuoted && /^"(?:[^"]|"")*"$/.test(word!.text);
  if (isClosed && cursor === end) return undefined;

  const code = all.filter(({ text }) => !/^(--|\/\*)/.test(text));
  const [qualifier = '', before = ''] = [
    '',
    '',
    ...code.filter((token) => token.from < from).map(({ text }) => text),
  ].slice(-2);
  // A name is being made up here, which Enter must not replace.
  if (before.toLowerCase() === 'as') return undefined;
  const spelt = isQuoted ? quotedName : sqlName;
  const tableOptions = tables.map(({ block }) => ({ label: block, detail: 'Table', apply: spelt(block) }));
  const named = tablesByName(
    code.filter((token) => token !== word).map(({ text }) => text),
    tables,
  );
  const columnsOf = (chosen: InputTable[]): NameCompletion[] =>
    chosen.flatMap(({ block, columns }) =>
      columns.map(({ name, type }) => ({
        label: name,
        detail: chosen.length > 1 ? block : typeTitle(type),
        apply: spelt(name),
      })),
    );
  const used = tables.filter((table) => [...named.values()].includes(table));
  const wantsTable = /^(from|join)$/i.test(before);
  const options =
    before === '.'
      ? columnsOf(tables.filter((table) => named.get(keyOf(qualifier)) === table))
      : wantsTable
        ? tableOptions
        : isName(before) || before === ')'
          ? []
          : [...columnsOf(used.length > 0 ? used : tables), ...tableOptions];
  return {
    from,
    to: isClosed ? end : cursor,
    typed: query.slice(from + Number(isQuoted), cursor),
    onlyNames: isQuoted || before === '.' || wantsTable,
    options,
  };
}

/** The tables that the query names, by their names and aliases in lower case. */
function tablesByName(tokens: string[], tables: InputTable[]): Map<string, InputTable> {
  const named = new Map<string, InputTable>();
  for (const [index, token] of tokens.entries()) {
    const table = tables.find(({ block }) => block.toLowerCase() === keyOf(token));
    if (!table || !isName(token) || tokens[index - 1] === '.') continue;
    named.set(keyOf(token), table);
    const alias = tokens[index + (tokens[index + 1]?.toLowerCase() === 'as' ? 2 : 1)];
    if (isName(alias)) named.set(keyOf(alias!), table);
  }
  return named;
}
