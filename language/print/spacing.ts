import { isLeafCstNode, type AstNode, type LeafCstNode } from 'langium';
import { lineBreak } from '../comments.ts';
import * as ast from '../generated/ast.ts';
import { precedence } from '../grammar/precedence.ts';
import { widestList } from './layout.ts';
import { listsColumns, printExpression } from './print-expression.ts';
import { isLongChain, printPipeEnd, standsApart } from './print.ts';

/**
 * What goes before a token. `kept` is a line break if the author made one, and else a space;
 * `kept or none` is the same, and else nothing.
 */
export type Space = 'none' | 'space' | 'kept' | 'kept or none' | 'line' | 'blank line';

export interface Spacing {
  space: Space;
  /** The levels of indentation, should the token start a line. */
  depth: number;
  /** It starts a statement or a list item, so a blank line before it stays. */
  starts?: boolean;
  /** It is a closing bracket on a line of its own. */
  closes?: boolean;
}

interface Level {
  kind: 'body' | 'tall' | 'wrapped' | 'flat' | 'call';
  depth: number;
  /** The statement that the last token of this level was part of. */
  statement?: AstNode;
}

/** Decides the space before each token of a file that has no syntax errors. */
export function spacingOf(tokens: LeafCstNode[]): Spacing[] {
  const file: Level = { kind: 'body', depth: 0 };
  const levels = [file];
  return tokens.map((token, index) => {
    const previous = tokens[index - 1];
    const level = levels.at(-1) ?? file;
    const spacing = previous
      ? spacingBetween(previous, token, level)
      : { space: 'line' as const, depth: 0, starts: true };
    if (spacing.starts && level.kind === 'body') level.statement = statementOf(token);
    if (token.text === '{' || token.text === '[') levels.push(levelOpenedBy(token, level));
    else if (opensCall(token)) levels.push({ kind: 'call', depth: level.depth + 1 });
    else if (token.text === '}' || token.text === ']' || closesCall(token)) levels.pop();
    return spacing;
  });
}

function spacingBetween(previous: LeafCstNode, token: LeafCstNode, level: Level): Spacing {
  const { kind, depth } = level;
  const opens = previous.text === '{' || previous.text === '[';
  if (opensCall(token)) return { space: 'none', depth: depth + 1 };
  if (closesCall(token)) return { space: 'kept or none', depth: depth - 1 };
  if (kind === 'call') {
    if (opensCall(previous)) return { space: 'kept or none', depth };
    return { space: previous.text === ',' ? 'kept' : spaceWithin(previous, token), depth };
  }
  if (token.text === '}' || token.text === ']') {
    const inner = token.text === ']' || (opens && kind !== 'body') ? 'none' : 'space';
    return { space: opens || kind === 'flat' ? inner : 'line', depth: Math.max(0, depth - 1), closes: true };
  }
  if (kind === 'body' && (opens || previous.text === ';' || endsBody(previous))) {
    const isApart = [level.statement, statementOf(token)].some((node) => node && standsApart(node));
    return { space: isApart && !opens ? 'blank line' : 'line', depth, starts: true };
  }
  if (kind !== 'body' && (opens || previous.text === ',')) {
    if (kind === 'flat') return { space: previous.text === '[' ? 'none' : 'space', depth };
    return { space: opens || kind === 'tall' ? 'line' : 'kept', depth, starts: true };
  }
  const opensBody = token.text === '{' && !ast.isExpression(token.astNode);
  return { space: spaceWithin(previous, token), depth: opensBody ? depth : depth + 1 };
}

function spaceWithin(previous: LeafCstNode, token: LeafCstNode): Space {
  const node = token.astNode;
  const inCells = (leaf: LeafCstNode): boolean =>
    (ast.isCellPosition(leaf.astNode) || ast.isCellRangeLiteral(leaf.astNode)) && /^[\w*:]/.test(leaf.text);
  const isTight = (leaf: LeafCstNode): boolean =>
    leaf.tokenType.name === 'MEMBER_DOT' || (/^[<>]$/.test(leaf.text) && !ast.isExpression(leaf.astNode));
  const isInfix = (leaf: LeafCstNode): boolean =>
    ast.isExpression(leaf.astNode) &&
    !ast.isUnaryExpression(leaf.astNode) &&
    !inCells(leaf) &&
    (precedence.has(leaf.tokenType.name) || /^(with|else)$/.test(leaf.tokenType.name));

  if (/^[;,:)]$/.test(token.text) || previous.text === '(') return 'none';
  if (isTight(token) || (isTight(previous) && previous.text !== '>')) return 'none';
  if (ast.isCellPosition(node) && inCells(previous) && !/^(cell|range)$/.test(previous.text)) return 'none';
  if (ast.isUnaryExpression(previous.astNode) && /^[+-]$/.test(previous.text)) return 'none';
  // Whoever writes `round(x)` sees a function in it.
  if (ast.isUnaryExpression(previous.astNode) && token.text === '(' && previous.end === token.offset)
    return 'none';
  if (token.text === '->' && ast.isPipeChain(node)) {
    const isOneLongLine = !spansLines(node) && isLongChain(node.ends.map(printPipeEnd));
    return isOneLongLine ? 'line' : 'kept';
  }
  const startsValue = previous.text === ':' && !/^[[{]$/.test(token.text);
  return previous.text === '->' || startsValue || isInfix(token) || isInfix(previous) ? 'kept' : 'space';
}

function levelOpenedBy(token: LeafCstNode, outer: Level): Level {
  const node = token.astNode;
  const depth = outer.depth + 1;
  if (ast.isImport(node)) return { kind: spansLines(node) ? 'tall' : 'flat', depth };
  if (!ast.isExpression(node)) return { kind: 'body', depth };
  const isWholeValue = outer.kind === 'body' && !ast.isExpression(node.$container);
  const isTall = ast.isRowLiteral(node) || (ast.isCollectionLiteral(node) && listsColumns(node));
  if (isTall && isWholeValue) return { kind: 'tall', depth };
  if (spansLines(node)) return { kind: ast.isNamedList(node) ? 'tall' : 'wrapped', depth };
  return { kind: isWholeValue && printExpression(node).length > widestList ? 'tall' : 'flat', depth };
}

const opensCall = (token: LeafCstNode): boolean => token.text === '(' && isInCall(token);
const closesCall = (token: LeafCstNode): boolean => token.text === ')' && isInCall(token);

/** Parentheses round a whole call belong to its node too, but do not stand beside its name. */
const isInCall = ({ container }: LeafCstNode): boolean =>
  container!.content.some((part) => isLeafCstNode(part) && part.tokenType.name === 'FUNCTION');

function endsBody(token: LeafCstNode): boolean {
  return token.text === '}' && !ast.isExpression(token.astNode) && !ast.isImport(token.astNode);
}

function statementOf(first: LeafCstNode): AstNode | undefined {
  return ast.isPipeEnd(first.astNode) ? first.astNode.$container : first.astNode;
}

const answers = new WeakMap<AstNode, boolean>();

/** Asked for every arrow of a chain, so the answer is kept. */
function spansLines(node: AstNode): boolean {
  const answer = answers.get(node) ?? lineBreak.test(node.$cstNode?.text ?? '');
  answers.set(node, answer);
  return answer;
}
