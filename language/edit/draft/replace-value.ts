import { GrammarUtils, type AstNode } from 'langium';
import { commentsIn } from '../../comments.ts';
import type * as ast from '../../generated/ast.ts';
import { render } from '../../print/layout.ts';
import { stringLiteral, type Quote } from '../../print/literals.ts';
import { printType } from '../../print/print-expression.ts';
import { deeper } from '../../print/style.ts';
import { spanOf, spanOfFeature, spanOfValue, spanOver, tokensOf } from '../../tokens.ts';
import type { Value } from '../../value.ts';
import type { Span } from '../../view/document-view.ts';
import { applyEdits } from '../text/text-edits.ts';
import type { Draft } from './draft.ts';
import { indentAt, startsLine } from '../text/lines.ts';
import { listWith, type ListItem } from '../text/list-text.ts';
import { isColumn, keyOfNode, keyOfValue, layoutOfValue, sourceOfValue, typeSource } from './values.ts';

/** Gives a statement of the form `…: old;` another value, and changes only the tokens that differ. */
export function replaceValue(draft: Draft, statement: AstNode, old: ast.PropertyValue, value: Value): void {
  if (keyOfNode(old) === keyOfValue(value)) return;
  if (old.$type === 'CollectionLiteral' && Array.isArray(value) && replaceItems(draft, old, value)) return;
  const { text } = draft.model;
  const start = startOf(statement);
  const isInline = draft.style.oneLine || (!startsLine(text, start) && draft.style.oneLineBlocks);
  const source =
    typeof value === 'string'
      ? stringLiteral(value, quoteOf(draft, [old]))
      : render(layoutOfValue(draft, value), draft.style, { indent: indentAt(text, start), inline: isInline });
  rewrite(draft, statement, spanOfValue(statement), source);
}

/** Replaces a part of a statement as a whole. The comments in that part move to before the statement. */
export function rewrite(draft: Draft, statement: AstNode, span: Span, source: string): void {
  const { text } = draft.model;
  const tokens = tokensOf(statement).filter((token) => token.offset >= span.from && token.end <= span.to);
  const comments = tokens
    .flatMap((token, index) => commentsIn(text, tokens[index - 1]?.end ?? span.from, token.offset))
    .filter((comment) => !source.includes(comment.text));
  draft.replaceOriginal(span, source);
  const from = startOf(statement);
  const newLine = draft.style.lineEnd + indentAt(text, from);
  const above = comments.map((comment) => comment.text + newLine).join('');
  if (above) draft.replaceOriginal({ from, to: from }, above);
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
  const parts = partsOf(list);
  const { from, to } = parts.list;
  if (list.elements.length === 0 && /^\[ ?\]$/.test(text.slice(from, to))) return false;
  const quote = quoteOf(draft, list.elements);
  const items = matched(list.elements, values).map((was, index): ListItem => {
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

/** The quote that the first of these texts has, unless it had no choice. */
function quoteOf(draft: Draft, nodes: ast.PropertyValue[]): Quote {
  const isFree = (node: ast.PropertyValue): boolean => /^(["'])[^"']*\1/.test(node.$cstNode?.text ?? '');
  return (nodes.find(isFree)?.$cstNode?.text[0] as Quote | undefined) ?? draft.style.quote;
}

function partsOf(list: ast.CollectionLiteral): { list: Span; items: Span[]; commas: Span[] } {
  const tokens = tokensOf(list);
  const marks = tokens.flatMap((token, index) =>
    token.astNode === list && /^[[,\]]$/.test(token.text) ? index : [],
  );
  const items = list.elements.map((_, index) =>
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
  return applyEdits(
    old,
    edits.map((edit) => ({ ...edit, from: edit.from - span.from, to: edit.to - span.from })),
  );
}

/** For each new item, the old one that it is: an equal one, the same column, or the one in its place. */
function matched(old: ast.Expression[], values: Value[]): (number | undefined)[] {
  const identity = (node: ast.Expression): string =>
    node.$type === 'ColumnDeclaration' ? `column ${node.name}` : keyOfNode(node);
  const oldKeys = old.map(identity);
  const newKeys = values.map((value) => (isColumn(value) ? `column ${value.column}` : keyOfValue(value)));
  const taken = new Set<number>();
  const take = (index: number | undefined): number | undefined => {
    if (index === undefined || index >= old.length || taken.has(index)) return undefined;
    taken.add(index);
    return index;
  };
  // Among equal items, those before and after the edited stretch are themselves.
  let head = 0;
  while (head < values.length && oldKeys[head] === newKeys[head]) head++;
  let tail = 0;
  const shorter = Math.min(old.length, values.length);
  while (tail < shorter - head && oldKeys.at(-1 - tail) === newKeys.at(-1 - tail)) tail++;
  const result = newKeys.map((_, index) =>
    index < head
      ? take(index)
      : index >= values.length - tail
        ? take(index + old.length - values.length)
        : undefined,
  );
  const free = Map.groupBy(
    oldKeys.keys().filter((index) => !taken.has(index)),
    (index) => oldKeys[index],
  );
  newKeys.forEach((key, index) => (result[index] ??= take(free.get(key)?.shift())));
  newKeys.forEach((_, index) => {
    const before = index === 0 ? -1 : result[index - 1];
    result[index] ??= take(before === undefined ? undefined : before + 1);
  });
  return result;
}
