import type { AstNode, Reference } from 'langium';
import { assertUnreachable } from '../assert-unreachable.ts';
import type * as ast from '../generated/ast.ts';
import { precedence } from '../grammar/precedence.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { joiningWords, prefixWords } from '../grammar/words.ts';
import type { Layout } from './layout.ts';
import { numberLiteral, stringLiteral } from './literals.ts';

/** An AST built in code may leave out empty lists, and one of broken text anything at all. */
export const each = <T>(items: T[] | undefined): T[] => items ?? [];

export function nameIn(reference: Reference<AstNode & { name: string }> | undefined): string {
  return reference?.$refText ?? reference?.ref?.name ?? '';
}

/** With its arguments: `Collection<text>`. Empty where the text breaks off. */
export function printType(type: ast.TypeReference | undefined): string {
  const names = each(type?.arguments).map((argument) => nameIn(argument.target));
  return nameIn(type?.target) + (names.length > 0 ? `<${names.join(', ')}>` : '');
}

/** An expression that is the whole value of a statement, where a list may take several lines. */
export function layoutOfValue(value: ast.PropertyValue | undefined): Layout {
  if (value?.$type === 'NamedList')
    return { kind: 'list', brackets: '{}', items: each(value.entries).map(printEntry) };
  if (value?.$type === 'RowLiteral') {
    return { kind: 'list', brackets: '{}', items: each(value.fields).map(printField), tall: true };
  }
  if (value?.$type !== 'CollectionLiteral') return printExpression(value);
  return { kind: 'list', items: each(value.elements).map(printExpression), tall: listsColumns(value) };
}

export function listsColumns(list: ast.CollectionLiteral): boolean {
  return each(list.elements).some((element) => element.$type === 'ColumnDeclaration');
}

/** On one line, with only the parentheses that it needs. */
export function printExpression(node: ast.PropertyValue | undefined): string {
  if (!node) return '';
  switch (node.$type) {
    case 'TextLiteral':
      return stringLiteral(node.value ?? '');
    case 'NumberLiteral':
      // As written, so that no digit is lost.
      return Number(node.$cstNode?.text) === node.value
        ? String(node.$cstNode?.text)
        : numberLiteral(node.value);
    case 'BooleanLiteral':
      return node.value ? 'true' : 'false';
    case 'RegexLiteral':
      return node.source ?? '';
    case 'ValueKeyword':
      return node.member === undefined ? 'value' : `value.${node.member}`;
    case 'NameReference':
      return [nameIn(node.target), ...each(node.members)].join('.');
    case 'RuntimeParameter':
      return `requires ${node.name ?? ''}`;
    case 'ColumnReference':
      return quotedColumn(node.name ?? '');
    case 'FunctionCall':
      return `${node.name}(${each(node.arguments).map(printExpression).join(', ')})`;
    case 'NamedList':
      return each(node.entries).length === 0 ? '{}' : `{ ${node.entries.map(printEntry).join(', ')} }`;
    case 'ColumnDeclaration':
      return `${stringLiteral(node.name ?? '')} oftype ${printType(node.type)}`;
    case 'CellRangeLiteral':
      return printCells(node);
    case 'CollectionLiteral':
      return `[${each(node.elements).map(printExpression).join(', ')}]`;
    case 'RowLiteral':
      return each(node.fields).length === 0 ? '{}' : `{ ${node.fields.map(printField).join(', ')} }`;
    case 'UnaryExpression':
      return printUnary(node);
    case 'BinaryExpression':
      return printBinary(node);
    case 'ReplaceExpression': {
      const pattern = patternOperand(node.pattern, 'replace');
      const head = infix(leftOperand(node.subject, 'replace'), 'replace', pattern);
      return infix(head, 'with', operand(node.replacement, 'replace'));
    }
    case 'ConditionalExpression': {
      const head = infix(leftOperand(node.whenTrue, 'if'), 'if', operand(node.condition, 'if'));
      return infix(head, 'else', operand(node.whenFalse, 'if'));
    }
    default:
      return assertUnreachable(node);
  }
}

function printEntry(entry: ast.NamedEntry): string {
  return `${stringLiteral(entry.name ?? '')}: ${printExpression(entry.value)}`;
}

function printField(field: ast.RowField): string {
  return `${field.name ?? ''}: ${printExpression(field.expression)}`;
}

function printCells({ kind, start, end, row, column }: ast.CellRangeLiteral): string {
  const cell = (position: ast.CellPosition | undefined): string =>
    `${position?.column ?? ''}${position?.row ?? ''}`;
  if (kind === 'range') return `range ${cell(start)}:${cell(end)}`;
  return `${kind} ${kind === 'cell' ? cell(start) : (row ?? column ?? '')}`;
}

function printUnary({ operator, operand: inner }: ast.UnaryExpression): string {
  const source = levelOf(inner) > 1 ? `(${printExpression(inner)})` : printExpression(inner);
  if (operator === '+' || operator === '-') return operator + source;
  // Before a sign or a word that can be an infix operator, `lowercase` and its kin would be names.
  const first = /^(\w+|.?)/.exec(source)![0];
  const isPlainCall = inner?.$type === 'FunctionCall' && each(inner.arguments).length > 1;
  const isAmbiguous =
    prefixWords.has(operator) && !isPlainCall && (joiningWords.has(first) || precedence.has(first));
  return `${operator} ${isAmbiguous ? `(${source})` : source}`;
}

function printBinary({ left, operator, right }: ast.BinaryExpression): string {
  let second = operator === 'matches' ? patternOperand(right, operator) : operand(right, operator);
  // A name, a dot and a name would be a property access.
  if (operator === '.' && /^[A-Za-z_]/.test(second)) second = `(${second})`;
  // `matches` may not follow the end of a regex.
  const endsInPattern = operator === 'matches' && levelOf(left) === precedence.get('matches');
  return infix(endsInPattern ? operand(left, operator) : leftOperand(left, operator), operator, second);
}

/** In `lowercase in -1`, the first word would be an operator and the second a name. */
function infix(left: string, operator: string, right: string): string {
  const isAmbiguous =
    joiningWords.has(operator) && /^[+-]/.test(right) && prefixWords.has(/\w{0,20}$/.exec(left)![0]);
  return `${left} ${operator} ${isAmbiguous ? `(${right})` : right}`;
}

function levelOf(node: ast.Expression | undefined): number {
  const level = (operator: string): number => precedence.get(operator) ?? Infinity;
  if (node?.$type === 'BinaryExpression') return level(node.operator);
  if (node?.$type === 'ReplaceExpression') return level('replace');
  if (node?.$type === 'ConditionalExpression') return level('if');
  // These could swallow the operator next to them.
  return /^(RegexLiteral|CellRangeLiteral|ColumnDeclaration)$/.test(node?.$type ?? '') ? Infinity : 0;
}

function operand(node: ast.Expression | undefined, operator: string): string {
  const source = printExpression(node);
  return levelOf(node) >= (precedence.get(operator) ?? 0) ? `(${source})` : source;
}

function leftOperand(node: ast.Expression | undefined, operator: string): string {
  return levelOf(node) === precedence.get(operator) ? printExpression(node) : operand(node, operator);
}

function patternOperand(node: ast.Expression | undefined, operator: string): string {
  return node?.$type === 'RegexLiteral' ? printExpression(node) : operand(node, operator);
}
