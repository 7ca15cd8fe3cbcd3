import { deeper, type Style } from './style.ts';

/** Source text whose line breaks and indentation are left to the style of the file that it goes into. */
export type Layout = string | Layout[] | Braces | List | Lines;

interface Braces {
  kind: 'braces';
  /** An empty string stands for a blank line. */
  members: Layout[];
  /** Whether it goes on one line in a file whose blocks do. */
  likeBlock?: boolean;
  /** Whether it has a line break even without members, because some will follow. */
  open?: boolean;
}

interface List {
  kind: 'list';
  items: string[];
  /** Whether each item gets its own line however short the list is. */
  tall?: boolean;
  brackets?: '[]' | '{}';
}

/** Text that somebody wrote, with indentation counted in levels. */
export interface Lines {
  kind: 'lines';
  lines: { depth: number; text: string }[];
  /** Whether the lines may be joined, as they may if they hold no comment. */
  joinable: boolean;
}

/** Where a layout goes. */
export interface LineContext {
  indent: string;
  /** Other things share its line, so it must not break. */
  inline?: boolean;
}

export const lineWidth = 100;
/** Leaves room for the name of the property. */
export const widestList = lineWidth - 20;

export function render(layout: Layout, style: Style, line: LineContext = { indent: '' }): string {
  if (typeof layout === 'string') return layout;
  if (Array.isArray(layout)) return layout.map((part) => render(part, style, line)).join('');
  if (layout.kind === 'braces') return renderBraces(layout, style, line);
  if (layout.kind === 'list') return renderList(layout, style, line);
  return renderLines(layout, style, line);
}

function renderLines({ lines, joinable }: Lines, style: Style, { indent, inline }: LineContext): string {
  if (inline && joinable) return lines.flatMap(({ text }) => text || []).join(' ');
  const step = deeper(indent, style).slice(indent.length);
  const source = lines
    .map(({ depth, text }, index) =>
      index === 0 || (!text && index < lines.length - 1) ? text : indent + step.repeat(depth) + text,
    )
    .join(style.lineEnd);
  // A comment must neither join the line before nor swallow what follows.
  const before = inline && source.startsWith('//') ? style.lineEnd + indent : '';
  return before + source + (inline && lines.at(-1)?.text.includes('//') ? style.lineEnd + indent : '');
}

/** Brings the space before the opening brace with it. */
function renderBraces(
  { members, likeBlock, open }: Braces,
  style: Style,
  { indent, inline }: LineContext,
): string {
  const onOneLine = inline || (likeBlock && style.oneLineBlocks);
  if (members.length === 0 && (onOneLine || !open)) return ` ${style.emptyBraces}`;
  if (onOneLine) {
    const parts = members.flatMap((member) => render(member, style, { indent, inline: true }) || []);
    return ` { ${parts.join(' ')} }`;
  }
  const inner = deeper(indent, style);
  const lines = members.map((member) => member && inner + render(member, style, { indent: inner }));
  const before = style.braceOnOwnLine ? style.lineEnd + indent : ' ';
  return [`${before}{`, ...lines, `${indent}}`].join(style.lineEnd);
}

function renderList(
  { items, tall, brackets = '[]' }: List,
  style: Style,
  { indent, inline }: LineContext,
): string {
  const [open, close] = brackets;
  const padding = brackets === '{}' ? ' ' : '';
  const flat = open + padding + items.join(', ') + padding + close;
  if (items.length === 0) return brackets;
  if (inline || (!tall && flat.length <= widestList)) return flat;
  const lines = items.map((item) => style.lineEnd + deeper(indent, style) + item);
  return open + lines.join(',') + (style.trailingComma ? ',' : '') + style.lineEnd + indent + close;
}
