import { commentOrString, lineBreak } from '../comments.ts';
import type { Quote } from './literals.ts';

/** The habits of a file, which new text follows. */
export interface Style {
  lineEnd: string;
  /** One level of indentation. */
  indentation: string;
  quote: Quote;
  /** The whole file stands on one line. */
  oneLine: boolean;
  /** Blocks stand on one line each. */
  oneLineBlocks: boolean;
  braceOnOwnLine: boolean;
  emptyBraces: '{ }' | '{}';
  /** A list of several lines has a comma after its last item. */
  trailingComma: boolean;
}

export const defaultStyle: Style = {
  lineEnd: '\n',
  indentation: '  ',
  quote: '"',
  oneLine: false,
  oneLineBlocks: false,
  braceOnOwnLine: false,
  emptyBraces: '{ }',
  trailingComma: true,
};

/** Each habit is decided by majority, and is the default where the file does not show it. */
export function styleOf(text: string): Style {
  const quotes: Quote[] = [];
  const code = text
    .replace(commentOrString, (match) => {
      if (match.startsWith('/')) return '';
      // A string that holds a quote had no choice.
      if (match[0] !== '`' && !/["']/.test(match.slice(1, -1))) quotes.push(match[0] as Quote);
      return '""';
    })
    .replace(/\r\n?/g, '\n');
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const prefers = (habit: RegExp, usual: RegExp): boolean => count(habit) > count(usual);
  return {
    lineEnd: commonest(text.match(/\r\n?|\n/g) ?? [], '\n'),
    indentation: commonest(indentationSteps(code), defaultStyle.indentation),
    quote: commonest(quotes, '"'),
    oneLine: !lineBreak.test(text.trim()) && /\{[^}]*[{;]/.test(code),
    oneLineBlocks: prefers(/oftype \w+ *\{ *\w[^\n{}]*\}/g, /oftype \w+\s*\{[^\n{}]*\n/g),
    braceOnOwnLine: prefers(/^[ \t]*\{[ \t]*$/gm, /\w[ \t]*\{[ \t]*$/gm),
    emptyBraces: prefers(/oftype \w+ *\{\}/g, /oftype \w+ *\{ \}/g) ? '{}' : '{ }',
    trailingComma: !prefers(/[^\s,[][ \t]*\n\s*\]/g, /,[ \t]*\n\s*\]/g),
  };
}

/** One level deeper. A line that breaks with the file's habit gets no mix of tabs and spaces. */
export function deeper(indent: string, { indentation }: Style): string {
  if (indent === '' || indent.at(-1) === indentation[0]) return indent + indentation;
  return indent + (indent.endsWith('\t') ? '\t' : indent.slice(-4));
}

/** How much deeper than each opening brace the line after it starts. */
function indentationSteps(code: string): string[] {
  const lines = code.split('\n').filter((line) => line.trim() !== '');
  const indentOf = (line = ''): string => /^[ \t]*/.exec(line)?.[0] ?? '';
  return lines.flatMap((line, index) => {
    if (!line.trimEnd().endsWith('{') || lines[index + 1]?.trimStart().startsWith('}')) return [];
    const [outer, inner] = [indentOf(line), indentOf(lines[index + 1])];
    return inner.length > outer.length && inner.startsWith(outer) ? [inner.slice(outer.length)] : [];
  });
}

function commonest<T>(items: T[], fallback: T): T {
  const groups = [...Map.groupBy(items, (item) => item)];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? fallback;
}
