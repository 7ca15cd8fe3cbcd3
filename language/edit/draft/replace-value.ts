import { GrammarUtils, type AstNode } from 'langium';
import { commentsIn, isTall } from '../../comments.ts';
import type * as ast from '../../generated/ast.ts';
import { tokenize } from '../../grammar/lexer.ts';
import { render, widestList } from '../../print/layout.ts';
import { stringLiteral, type Quote } from '../../print/literals.ts';
import { printType } from '../../print/print-expression.ts';
import { deeper } from '../../print/style.ts';
import { spanOf, spanOfFeature, spanOfValue, spanOver, tokensOf } from '../../tokens.ts';
import { isNamedList } from '../../value-parts.ts';
import type { NamedValue, Value } from '../../value.ts';
import type { Span } from '../../view/document-view.ts';
import type { TextEdit } from '../change.ts';
import { matched } from '../text/matched-items.ts';
import { applyEdits } from '../text/text-edits.ts';
import type { Draft } from './draft.ts';
import { indentAt, startsLine } from '../text/lines.ts';
import { listWith, type ListItem } from '../text/list-text.ts';
import {
  isColumn,
  keyOfNode,
  keyOfValue,
  layoutOfValue,
  namedListLayout,
  sourceOfEntryValue,
  sourceOfValue,
  sourcesOfEntries,
  typeSource,
} from './values.ts';

/** Gives a statement of the form `…: old;` another value, and changes only the tokens that differ. */
export function replaceValue(draft: Draft, statement: AstNode, old: ast.PropertyValue, value: Value): void {
  if (keyOfNode(old) === keyOfValue(value)) return;
  if (old.$type === 'CollectionLiteral' && Array.isArray(value) && replaceItems(draft, old, value)) return;
  const { text } = draft.model;
  const start = startOf(statement);
  const isInline = draft.style.oneLine || (!startsLine(text, start) && draft.style.oneLineBlocks);
  if (old.$type === 'NamedList' && isNamedList(value) && old.entries.length > 0)
    return replaceEntries(draft, old, value.entries, isInline ? undefined : indentAt(text, start));
  const source =
    typeof value === 'string'
      ? stringLiteral(value, quoteOf(draft, [old]))
      : render(layoutOfValue(draft, value), draft.style, { indent: indentAt(text, start), inline: isInline });
  rewrite(draft, statement, spanOfValue(statement), source);
}

/** Replaces a part of a statement as a whole. The comments in that part move to before the statement. */
export function rewrite(draft: Draft, statement: AstNode, span: Span, source: string): void {
  draft.replaceOriginal(span, source);
  const from = startOf(statement);
  const above = commentsToMove(draft, statement, span, source);
  if (above) draft.replaceOriginal({ from, to: from }, above);
}

/** The comments in the span that its new source lacks, each on a line that can go before the statement. */
function commentsToMove(
  { model: { text }, style }: Draft,
  statement: AstNode,
  span: Span,
  source: string,
): string {
  const tokens = tokensOf(statement).filter((token) => token.offset >= span.from && token.end <= span.to);
  const newLine = style.lineEnd + indentAt(text, startOf(statement));
  return tokens
    .flatMap((token, index) => commentsIn(text, tokens[index - 1]?.end ?? span.from, token.offset))
    .filter((comment) => !source.includes(comment.text))
    .map((comment) => comment.text + newLine)
    .join('');
}

/** Where the `…: value;` starts, which in a value type is inside its braces. */
function startOf(statement: AstNode): number {
  const isValueType = statement.$type === 'ValueTypeDefinition';
  const keyword = isValueType
    ? GrammarUtils.findNodeForKeyword(statement.$cstNode, 'constraints')
    : undefined;
  return spanOver(keyword ?? statement.$cstNode).from;
}

/** False if the list is a bare `[]`, which shows no layout to follow. */
export function replaceItems(draft: Draft, list: ast.CollectionLiteral, values: Value[]): boolean {
  const { text } = draft.model;
  const parts = partsOf(list, list.elements.length);
  const { from, to } = parts.list;
  if (list.elements.length === 0 && /^\[ ?\]$/.test(text.slice(from, to))) return false;
  const quote = quoteOf(draft, list.elements);
  const oldKeys = list.elements.map((node) =>
    node.$type === 'ColumnDeclaration' ? `column ${node.name}` : keyOfNode(node),
  );
  const newKeys = values.map((value) => (isColumn(value) ? `column ${value.column}` : keyOfValue(value)));
  const items = matched(oldKeys, newKeys).map((was, index): ListItem => {
    const value = values[index] as Value;
    const [node, span] = was === undefined ? [] : [list.elements[was], parts.items[was]];
    return {
      was,
      source: node && span ? changedItem(draft, node, span, value) : sourceOfValue(draft, value, quote),
    };
  });
  const newLine = draft.style.lineEnd + deeper(indentAt(text, from), draft.style);
  draft.replaceOriginal(parts.list, listWith(text, parts, items, newLine));
  return true;
}

/** With an `indent`, a list that outgrows its line gets a line for each entry. */
function replaceEntries(
  draft: Draft,
  list: ast.NamedList,
  entries: NamedValue[],
  indent: string | undefined,
): void {
  const { text } = draft.model;
  const parts = partsOf(list, list.entries.length);
  const quote = quoteOf(draft, list.entries);
  const fresh = sourcesOfEntries(draft, entries, quote);
  const [oldNames, newNames] = [list.entries, entries].map((all) => all.map(({ name }) => name));
  const items = matched(oldNames!, newNames!).map((was, index): ListItem => {
    const old = was === undefined ? undefined : list.entries[was];
    return { was, source: old ? changedEntry(draft, old, entries[index]!) : fresh[index]! };
  });
  const newLine = draft.style.lineEnd + deeper(indentAt(text, parts.list.from), draft.style);
  const source = listWith(text, parts, items, newLine);
  const hasGrown = items.length > list.entries.length && !isTall(source);
  const hasComments = tokenize(source).hidden.length > 0;
  const layout = namedListLayout(items.map((item) => item.source));
  const isReflowed = indent !== undefined && hasGrown && !hasComments && source.length > widestList;
  draft.replaceOriginal(parts.list, isReflowed ? render(layout, draft.style, { indent }) : source);
}

function changedEntry(draft: Draft, old: ast.NamedEntry, { name, value }: NamedValue): string {
  const span = spanOf(old);
  const edits = [];
  let above = '';
  if (old.name !== name)
    edits.push({ ...spanOfFeature(old, 'name'), insert: stringLiteral(name, quoteOf(draft, [old])) });
  if (keyOfNode(old.value) !== keyOfValue(value)) {
    const source = sourceOfEntryValue(draft, value, quoteOf(draft, [old.value, old]));
    edits.push({ ...spanOfValue(old), insert: source });
    above = commentsToMove(draft, old, spanOfValue(old), source);
  }
  return above + withEdits(draft, span, edits);
}

const withEdits = ({ model }: Draft, { from, to }: Span, edits: TextEdit[]): string =>
  applyEdits(
    model.text.slice(from, to),
    edits.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from })),
  );

/** The quote that the first of these texts has, unless it had no choice. */
export function quoteOf(draft: Draft, nodes: AstNode[]): Quote {
  const isFree = (node: AstNode): boolean => /^(["'])[^"']*\1/.test(node.$cstNode?.text ?? '');
  return (nodes.find(isFree)?.$cstNode?.text[0] as Quote | undefined) ?? draft.style.quote;
}

function partsOf(list: AstNode, count: number): { list: Span; items: Span[]; commas: Span[] } {
  const tokens = tokensOf(list);
  const marks = tokens.flatMap((token, index) =>
    token.astNode === list && /^[[{,}\]]$/.test(token.text) ? index : [],
  );
  const items = Array.from({ length: count }, (_, index) =>
    spanOver(tokens[(marks[index] ?? 0) + 1], tokens[(marks[index + 1] ?? 0) - 1]),
  );
  const commas = marks.slice(1, -1).map((mark) => spanOver(tokens[mark]));
  return { list: spanOver(tokens[marks[0] ?? 0], tokens[marks.at(-1) ?? 0]), items, commas };
}

function changedItem(draft: Draft, node: ast.Expression, span: Span, value: Value): string {
  const old = draft.model.text.slice(span.from, span.to);
  if (keyOfNode(node) === keyOfValue(value)) return old;
  const quote = quoteOf(draft, [node]);
  if (node.$type !== 'ColumnDeclaration' || !isColumn(value)) return sourceOfValue(draft, value, quote);
  const edits = [
    ...(node.name === value.column
      ? []
      : [{ ...spanOfFeature(node, 'name'), insert: stringLiteral(value.column, quote) }]),
    ...(printType(node.type) === value.type
      ? []
      : [{ ...spanOf(node.type), insert: typeSource(value.type) }]),
  ];
  return withEdits(draft, span, edits);
}
