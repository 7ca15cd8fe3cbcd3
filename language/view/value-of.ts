import { shownFormula } from '../formula/formula-of.ts';
import type { Expression, PropertyValue } from '../generated/ast.ts';
import { cellRangeOf } from '../model/cell-range.ts';
import { holdsFormula } from '../model/formula.ts';
import { printType } from '../print/print-expression.ts';
import { patternOf } from '../types/expression-type.ts';
import type { Value } from '../value.ts';

/** A number that is written out, with or without a sign. */
export function numberIn(expression: Expression | undefined): number | undefined {
  if (expression?.$type === 'NumberLiteral') return expression.value;
  const isSigned = expression?.$type === 'UnaryExpression' && expression.operator === '-';
  return isSigned && expression.operand?.$type === 'NumberLiteral' ? -expression.operand.value : undefined;
}

/** What a form can edit becomes plain data. The rest stays source text. */
export function valueOf(node: PropertyValue): Value {
  const holder = node.$container;
  if (holdsFormula(holder)) return { formula: shownFormula(holder) };
  return plainValueOf(node) ?? { expression: node.$cstNode?.text ?? '' };
}

function plainValueOf(node: PropertyValue): Value | undefined {
  switch (node.$type) {
    case 'TextLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'RuntimeParameter':
      return { parameter: node.name ?? '' };
    case 'RegexLiteral':
      return { regex: patternOf(node) };
    case 'CollectionLiteral':
      return node.elements.map(valueOf);
    case 'NamedList':
      return {
        entries: node.entries.flatMap(({ name, value }) => (value ? { name, value: valueOf(value) } : [])),
      };
    case 'ColumnDeclaration':
      return { column: node.name, type: printType(node.type) };
    case 'NameReference':
      return node.members.length === 0 ? { reference: node.target?.$refText ?? '' } : undefined;
    case 'CellRangeLiteral':
      return { cells: cellRangeOf(node)?.text ?? node.$cstNode?.text ?? '' };
    default:
      return numberIn(node);
  }
}
