import type { Layout } from '../../print/layout.ts';
import { numberLiteral } from '../../print/literals.ts';
import type { Rule, Value } from '../../value.ts';
import { ChangeRefused } from '../change.ts';
import type { Draft } from './draft.ts';
import { expressionSource, regexLiteral } from './expressions.ts';
import { layoutOfValue } from './values.ts';

/** A rule as one of the library's constraint types. A property that is `undefined` stays unset. */
export interface TypedRule {
  type: string;
  on: string;
  properties: Record<string, Value | undefined>;
}

export function checkRule(rule: Rule): void {
  if (rule.kind !== 'range' && rule.kind !== 'length') return;
  const { min = -Infinity, max = Infinity } = rule;
  if (min > max) throw new ChangeRefused(`The lower limit, ${min}, is above the upper limit, ${max}.`);
  if (rule.kind === 'range' && min === max && (rule.minExclusive || rule.maxExclusive)) {
    throw new ChangeRefused(`No number lies between ${min} and ${max} if a limit is left out.`);
  }
  const isFraction = (length: number): boolean => Number.isFinite(length) && !Number.isInteger(length);
  if (rule.kind === 'length' && [min, max].some(isFraction))
    throw new ChangeRefused('A length is a whole number.');
}

export function typedRuleOf(rule: Rule): TypedRule | undefined {
  if (rule.kind === 'expression') return undefined;
  if (rule.kind === 'pattern')
    return { type: 'RegexConstraint', on: 'text', properties: { regex: { regex: rule.regex } } };
  if (rule.kind === 'length') {
    return { type: 'LengthConstraint', on: 'text', properties: { minLength: rule.min, maxLength: rule.max } };
  }
  if (rule.kind === 'range') {
    const properties = {
      lowerBound: rule.min,
      lowerBoundInclusive: rule.minExclusive ? false : undefined,
      upperBound: rule.max,
      upperBoundInclusive: rule.maxExclusive ? false : undefined,
    };
    return { type: 'RangeConstraint', on: 'decimal', properties };
  }
  if (rule.values.some((value) => typeof value === 'number')) return undefined;
  return rule.kind === 'oneOf'
    ? { type: 'AllowlistConstraint', on: 'text', properties: { allowlist: rule.values } }
    : { type: 'DenylistConstraint', on: 'text', properties: { denylist: rule.values } };
}

/** A rule as a boolean expression over `value`. */
export function layoutOfRule(draft: Draft, rule: Rule): Layout {
  if (rule.kind === 'expression') return expressionSource(rule.expression, draft.style.lineEnd);
  if (rule.kind === 'pattern') return `value matches ${regexLiteral(rule.regex)}`;
  if (rule.kind === 'oneOf' || rule.kind === 'noneOf') {
    if (rule.values.length === 0) throw new ChangeRefused('List at least one value.');
    const test = ['value in ', layoutOfValue(draft, rule.values)];
    return rule.kind === 'oneOf' ? test : ['not (', test, ')'];
  }
  const length = draft.model.syntax === 'next' ? 'lengthof value' : 'value.length';
  const subject = rule.kind === 'range' ? 'value' : length;
  const { minExclusive, maxExclusive } = { minExclusive: false, maxExclusive: false, ...rule };
  const tests = [
    rule.min !== undefined && `${subject} ${minExclusive ? '>' : '>='} ${numberLiteral(rule.min)}`,
    rule.max !== undefined && `${subject} ${maxExclusive ? '<' : '<='} ${numberLiteral(rule.max)}`,
  ].filter(Boolean);
  if (tests.length === 0) throw new ChangeRefused('Give at least one limit.');
  return tests.join(' and ');
}
