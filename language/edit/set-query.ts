import type * as ast from '../generated/ast.ts';
import { rawQuotes, rawText } from '../grammar/quoting.ts';
import { framedQuery, frameOf, shownQuery, trimmedQuery } from '../print/query-layout.ts';
import { deeper } from '../print/style.ts';
import { spanOf, spanOfValue } from '../tokens.ts';
import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { findAssignment, writeProperty } from './draft/properties.ts';
import { rewrite } from './draft/replace-value.ts';
import { indentAt } from './text/lines.ts';

/** A query of several lines becomes an indented raw text. One that is a raw text already keeps its layout. */
export function setQuery(draft: Draft, change: ChangeOf<'setQuery'>): void {
  const block = blockInGraph(draft.model, change);
  const assignment = findAssignment(block, change.property);
  const old = assignment?.value?.$type === 'TextLiteral' ? assignment.value : undefined;
  const query = trimmedQuery(change.query.replaceAll('\r\n', '\n'));
  if (old && trimmedQuery(shownQuery(old.value)) === query) return;

  const wasRaw = old?.$cstNode?.text.startsWith(rawQuotes) ? old.value : undefined;
  const closingIndent = indentOfProperty(draft, block, assignment);
  const frame =
    wasRaw?.includes('\n') && wasRaw.trim()
      ? frameOf(wasRaw)
      : query.includes('\n') && { indent: deeper(closingIndent, draft.style), closingIndent };
  const wantsRaw = query.isWellFormed() && (frame || wasRaw !== undefined);
  const source = wantsRaw && rawText(frame ? framedQuery(query, frame) : query);
  if (!source) return writeProperty(draft, block, change.property, query);
  if (!assignment) return writeProperty(draft, block, change.property, { expression: source });
  draft.requireWhole(assignment);
  rewrite(draft, assignment, spanOfValue(assignment), source);
}

/** That of the line on which the property stands, or will stand. */
function indentOfProperty(draft: Draft, block: ast.Block, own: ast.PropertyAssignment | undefined): string {
  const { text } = draft.model;
  const property = own ?? block.body?.properties[0];
  if (property) return indentAt(text, spanOf(property).from);
  const outer = indentAt(text, spanOf(block).from);
  return block.body?.$cstNode?.text.includes('\n') ? deeper(outer, draft.style) : outer;
}
