// No Langium import, so that the page can use it.

/** How a query stands between its quotes, on lines of its own. */
export interface QueryFrame {
  /** Before each line of the query. */
  indent: string;
  /** Before the closing quotes. */
  closingIndent: string;
}

const quotedOrComment =
  /--.*|\/\*[^]*?\*\/|\be'(?:\\[^]|[^'\\])*'|'[^']*'|"[^"]*"|(\$(?:[a-z_]\w*)?\$)[^]*?\1|\n/gi;

/** A line break inside SQL's quotes is part of a value, so what follows it is never indented. */
function linesOf(query: string): string[] {
  const breaks = [...query.matchAll(quotedOrComment)].flatMap(({ 0: found, index }) => {
    const isCode = found === '\n' || found.startsWith('/*');
    return isCode ? [...found.matchAll(/\n/g)].map((inner) => index + inner.index) : [];
  });
  return [-1, ...breaks].map((start, index) => query.slice(start + 1, breaks[index]));
}

/** None if the text does not start on the line after its opening quotes. */
export function frameOf(written: string): QueryFrame | undefined {
  const [first, ...rest] = linesOf(written);
  if (first?.trim() !== '' || rest.length === 0) return undefined;
  const indents = rest.flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0] ?? []);
  const indent = indents.reduce((shared, next) => {
    let length = 0;
    while (length < shared.length && shared[length] === next[length]) length++;
    return shared.slice(0, length);
  }, indents[0] ?? '');
  return { indent, closingIndent: /\n([ \t]*)$/.exec(written)?.[1] ?? indent };
}

/** The query as its editor shows it: without the indentation that it owes to its place in the file. */
export function shownQuery(written: string): string {
  const frame = frameOf(written);
  if (!frame) return written;
  const { indent } = frame;
  return trimmedQuery(
    linesOf(written)
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : ''))
      .join('\n'),
  );
}

export const trimmedQuery = (query: string): string => query.trimEnd().replace(/^\s*\n/, '');

export function framedQuery(query: string, { indent, closingIndent }: QueryFrame): string {
  return ['', ...linesOf(query).map((line) => line && indent + line), closingIndent].join('\n');
}
