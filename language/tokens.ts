import { GrammarUtils, isCompositeCstNode, type AstNode, type CstNode, type LeafCstNode } from 'langium';
import type { Span } from './view/document-view.ts';

/** The tokens of a parsed node, without comments. */
export function tokensOf(node: AstNode): LeafCstNode[] {
  const tokens: LeafCstNode[] = [];
  const collect = (cst: CstNode): void => {
    if (isCompositeCstNode(cst)) cst.content.forEach(collect);
    else if (!cst.hidden) tokens.push(cst as LeafCstNode);
  };
  if (node.$cstNode) collect(node.$cstNode);
  return tokens;
}

/** From the start of one piece of syntax to the end of another. */
export function spanOver(first: CstNode | undefined, last = first): Span {
  if (!first || !last) throw new Error('The node has no place in the text.');
  return { from: first.offset, to: last.end };
}

export function spanOf(node: AstNode): Span {
  return spanOver(node.$cstNode);
}

/** The token that a node's `name`, or another of its features, was read from. */
export function spanOfFeature(node: AstNode, feature: string): Span {
  return spanOver(GrammarUtils.findNodeForProperty(node.$cstNode, feature));
}

/** What stands between the colon and the semicolon of a statement, with its parentheses. */
export function spanOfValue(statement: AstNode): Span {
  const tokens = tokensOf(statement);
  const colon = tokens.findIndex((token) => token.text === ':');
  // A value type goes on after the semicolon of its `constraints:`, which a half-typed one may lack.
  const end = tokens.findIndex(({ text, astNode }) => astNode === statement && /^[;}]$/.test(text));
  return spanOver(tokens[colon + 1], tokens.at(end < 0 ? -1 : end - 1));
}

/** The same as text, with the offset at which it starts. */
export function writtenValueOf(statement: AstNode): { source: string; offset: number } {
  const { from, to } = spanOfValue(statement);
  return { source: statement.$cstNode!.root.fullText.slice(from, to), offset: from };
}

/** Whether a statement reaches its own `;` or `}`, as a half-typed one does not. */
export function isWhole(statement: AstNode): boolean {
  const last = lastTokenOf(statement.$cstNode);
  if (last?.text === ';') return !hasBody(statement) && last.astNode === statement;
  return (
    last?.text === '}' &&
    hasBody(statement) &&
    (last.astNode === statement || isBodyOf(last.astNode, statement))
  );
}

function lastTokenOf(cst: CstNode | undefined): CstNode | undefined {
  if (!isCompositeCstNode(cst)) return cst?.hidden ? undefined : cst;
  for (let index = cst.content.length - 1; index >= 0; index--) {
    const last = lastTokenOf(cst.content[index]);
    if (last) return last;
  }
  return undefined;
}

function hasBody(statement: AstNode): boolean {
  if (statement.$type === 'ConstraintDefinition') return 'type' in statement;
  if (statement.$type === 'ValueTypeDefinition') return !('builtin' in statement && statement.builtin);
  return /^(Pipeline|Block|LegacyPipe|(BlockType|ConstraintType|Transform)Definition)$/.test(statement.$type);
}

function isBodyOf(node: AstNode, statement: AstNode): boolean {
  return node.$type === 'PropertyBody' && node.$container === statement;
}
