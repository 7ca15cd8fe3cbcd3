import type { ConstraintDefinition, Expression } from '../generated/ast.ts';
import { isFromLibrary } from '../sources/source.ts';
import { patternOf } from '../types/expression-type.ts';
import type { Rule, Value } from '../value.ts';
import { numberIn, valueOf } from './value-of.ts';

type Range = Extract<Rule, { kind: 'range' }>;

/** The constraint in a form's terms where it has exactly such a shape, else as its expression. */
export function ruleOf(constraint: ConstraintDefinition): Rule {
  const { expression, body } = constraint;
  const rule = body ? typedRule(constraint) : expression && expressionRule(expression);
  return rule ?? { kind: 'expression', expression: expression?.$cstNode?.text ?? '' };
}

function listIn(value: Value | undefined): string[] | number[] | undefined {
  if (!Array.isArray(value)) return undefined;
  if (value.every((item) => typeof item === 'string')) return value;
  return value.every((item) => typeof item === 'number') ? value : undefined;
}

function typedRule({ type, body }: ConstraintDefinition): Rule | undefined {
  if (!type?.ref || !isFromLibrary(type.ref)) return undefined;
  const set = new Map(body?.properties.map(({ name, value }) => [name, value && valueOf(value)]));
  const bounds = (lower: string, upper: string): Pick<Range, 'min' | 'max'> | undefined => {
    if ([...set.values()].some((value) => typeof value === 'object')) return undefined;
    const [min, max] = [set.get(lower), set.get(upper)];
    return { ...(typeof min === 'number' && { min }), ...(typeof max === 'number' && { max }) };
  };
  switch (type.ref.name) {
    case 'AllowlistConstraint':
    case 'DenylistConstraint': {
      const allows = type.ref.name === 'AllowlistConstraint';
      const values = listIn(set.get(allows ? 'allowlist' : 'denylist') ?? []);
      return values && { kind: allows ? 'oneOf' : 'noneOf', values };
    }
    case 'RegexConstraint': {
      const pattern = set.get('regex');
      return typeof pattern === 'object' && 'regex' in pattern ? { kind: 'pattern', ...pattern } : undefined;
    }
    case 'LengthConstraint': {
      const length = bounds('minLength', 'maxLength');
      return length && { kind: 'length', ...length };
    }
    default: {
      const range = bounds('lowerBound', 'upperBound');
      return (
        range && {
          kind: 'range',
          ...range,
          ...(set.get('lowerBoundInclusive') === false && { minExclusive: true }),
          ...(set.get('upperBoundInclusive') === false && { maxExclusive: true }),
        }
      );
    }
  }
}

const isValue = (node: Expression | undefined): boolean => node?.$type === 'ValueKeyword' && !node.member;

const isLength = (node: Expression | undefined): boolean =>
  node?.$type === 'UnaryExpression'
    ? node.operator === 'lengthof' && isValue(node.operand)
    : node?.$type === 'ValueKeyword' && node.member === 'length';

function allowedBy(node: Expression | undefined): string[] | number[] | undefined {
  const isList = node?.$type === 'BinaryExpression' && node.operator === 'in' && isValue(node.left);
  return isList && node.right ? listIn(valueOf(node.right)) : undefined;
}

function expressionRule(node: Expression): Rule | undefined {
  if (node.$type === 'UnaryExpression') {
    const values = node.operator === 'not' ? allowedBy(node.operand) : undefined;
    return values && { kind: 'noneOf', values };
  }
  if (node.$type !== 'BinaryExpression') return undefined;
  const values = allowedBy(node);
  if (values) return { kind: 'oneOf', values };
  if (node.operator === 'matches' && isValue(node.left) && node.right?.$type === 'RegexLiteral')
    return { kind: 'pattern', regex: patternOf(node.right) };
  const length = boundsOn(isLength, node);
  if (length) return length.minExclusive || length.maxExclusive ? undefined : { ...length, kind: 'length' };
  return boundsOn(isValue, node);
}

/** One comparison of the subject with a number, or a lower and an upper one joined by `and`. */
function boundsOn(isSubject: typeof isValue, node: Expression | undefined): Range | undefined {
  if (node?.$type !== 'BinaryExpression') return undefined;
  const { left, operator, right } = node;
  if (operator === 'and') {
    const [first, second] = [left, right].map((side) =>
      side?.$type === 'BinaryExpression' && side.operator !== 'and' ? boundsOn(isSubject, side) : undefined,
    );
    return first && second && 'min' in first !== 'min' in second ? { ...first, ...second } : undefined;
  }
  const bound = isSubject(left) ? numberIn(right) : isSubject(right) ? numberIn(left) : undefined;
  if (bound === undefined || !/^[<>]=?$/.test(operator)) return undefined;
  const isExclusive = !operator.endsWith('=');
  return operator.startsWith('>') === isSubject(left)
    ? { kind: 'range', min: bound, ...(isExclusive && { minExclusive: true }) }
    : { kind: 'range', max: bound, ...(isExclusive && { maxExclusive: true }) };
}
