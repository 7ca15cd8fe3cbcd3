import { shownFormula } from '../../formula/formula-of.ts';
import { typeInScope, withColumn } from '../../formula/formula-scope.ts';
import { readFormula, type FormulaScope, type ReadFormula } from '../../formula/read-formula.ts';
import type * as ast from '../../generated/ast.ts';
import { writtenValueOf } from '../../tokens.ts';
import type { Primitive } from '../../types/primitives.ts';
import { isFormulaType, isSummaryType, type Type } from '../../types/type.ts';
import { hasKey, isNamedList } from '../../value-parts.ts';
import type { Value } from '../../value.ts';
import { ChangeRefused } from '../change.ts';
import { parseExpression } from './expressions.ts';

export function readOrRefuse(typed: string, scope: FormulaScope): ReadFormula {
  const read = readFormula(typed, scope);
  if (Array.isArray(read)) throw new ChangeRefused(read[0]?.message);
  return read;
}

/**
 * The value with each formula that is spelled as in the formula box turned into source. One that `old` shows in
 * just that way stays as it is written, also if it has a mistake.
 */
export function withFormulasWritten(
  value: Value,
  type: Type | undefined,
  scopeOf: () => FormulaScope,
  old?: ast.PropertyAssignment,
): Value {
  const formula = type?.kind === 'named-list' ? type.element : type;
  if (!isFormulaType(formula)) return value;
  let scope: FormulaScope = { ...scopeOf(), gives: formula.gives, isTotal: isSummaryType(formula) };
  const holders = old?.value?.$type === 'NamedList' ? old.value.entries : old ? [old] : [];
  const written = (item: Value, name?: string): { value: Value; type: Primitive | undefined } => {
    const typed = hasKey(item, 'formula') ? item.formula : item;
    if (typeof typed !== 'string') {
      const parsed = hasKey(item, 'expression') ? parseExpression(item.expression) : undefined;
      return { value: item, type: typeInScope(parsed, scope) };
    }
    const alike = holders.filter((holder) => holder.value && shownFormula(holder) === typed.trim());
    const same = alike.find((holder) => holder.name === name) ?? alike[0];
    if (same)
      return { value: { expression: writtenValueOf(same).source }, type: typeInScope(same.value, scope) };
    const read = readOrRefuse(typed, scope);
    return { value: { expression: read.source }, type: read.type };
  };
  if (formula === type) return written(value).value;
  if (!isNamedList(value)) return value;
  const entries = value.entries.map((entry) => {
    if (entry.name === '') throw new ChangeRefused('The column needs a name.');
    const result = written(entry.value, entry.name);
    scope = withColumn(scope, entry.name, result.type);
    return { name: entry.name, value: result.value };
  });
  return { entries };
}
