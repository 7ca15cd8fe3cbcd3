import { constraintNamedBy } from '../../evaluate/constraints.ts';
import type * as ast from '../../generated/ast.ts';
import { contains, errorLiteralOf, isVariable } from '../../model/expression.ts';
import { typeOf, typeOfDefinition } from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { typeOfExpression } from '../../types/expression-type.ts';
import { builtinTypes, convertsTo, describeType, primitiveOf, type Type } from '../../types/type.ts';
import { at, type Report, type Where } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkExpression } from './expressions.ts';

const isUnresolved = (part: ast.Expression): boolean =>
  part.$type === 'NameReference' && !part.target.ref && !errorLiteralOf(part);

/** Says whether the condition is sound, but looks at nothing. */
function checkCondition(condition: ast.Expression, report: Report): boolean {
  const type = checkExpression(condition, report);
  const isWrong = type !== undefined && !convertsTo(type, builtinTypes.boolean);
  if (isWrong)
    report(
      'constraint-expression',
      `A constraint must be true or false, but this is ${describeType(type)}.`,
      condition,
    );
  return !isWrong && !contains(condition, (part) => isVariable(part) || isUnresolved(part));
}

function checkConstraint(constraint: ast.ConstraintDefinition, { report }: Validation): void {
  const { expression, body, type } = constraint;
  if (expression && checkCondition(expression, report))
    report(
      'value-unused',
      'This constraint never looks at `value`, so it treats all values alike.',
      expression,
    );
  const hasBounds = /^(Length|Range)Constraint$/.test(type?.ref?.name ?? '');
  if (hasBounds && body?.properties.every(({ name }) => name.endsWith('Inclusive')))
    report('no-bounds', 'This constraint sets no bound, so it limits nothing.', body);
}

function checkFit(
  constraint: ast.ConstraintDefinition,
  type: Type | undefined,
  where: Where,
  report: Report,
): void {
  const wanted = typeOf(constraint.on ?? constraint.type?.ref?.on);
  if (!type || !wanted || convertsTo(type, wanted)) return;
  const held = wanted.kind === 'user' ? type : builtinTypes[primitiveOf(type) ?? 'SheetRow'];
  const message = `"${constraint.name}" is a constraint on ${describeType(wanted, true)}, but is used on ${describeType(held, true)} here.`;
  report(constraint.on ? 'constraint-type' : 'constraint-mismatch', message, where);
}

function checkConstraintsOfType(definition: ast.ValueTypeDefinition, { report }: Validation): void {
  const entries = definition.constraints?.elements ?? [];
  const types = entries.map((entry) =>
    errorLiteralOf(entry) ? builtinTypes.text : typeOfExpression(entry, report),
  );
  const stranger = entries.find((entry, index) => types[index] && !constraintNamedBy(entry));
  if (stranger)
    report(
      'constraint-type',
      `This list holds the names of constraints, and \`${stranger.$cstNode?.text}\` is none.`,
      definition.constraints,
    );
  for (const entry of entries) {
    const constraint = constraintNamedBy(entry);
    if (constraint) checkFit(constraint, typeOfDefinition(definition), entry, report);
  }
  const rules = definition.elements.filter((element) => element.$type === 'ValueTypeConstraint');
  for (const rule of repeated(rules, ({ name }) => name).flatMap((group) => group.slice(1)))
    report(
      'duplicate-name',
      `"${definition.name}" has a constraint called "${rule.name}" already.`,
      at(rule, 'name'),
    );
}

function checkRule(rule: ast.ValueTypeConstraint, { report }: Validation): void {
  const { expression, property } = rule;
  const constraint = constraintNamedBy(expression);
  if (property && constraint) checkFit(constraint, typeOf(property.ref?.type), at(rule, 'property'), report);
  else if (constraint)
    report(
      'constraint-expression',
      `Say which property "${constraint.name}" is for: \`${constraint.name} on name\`.`,
      expression,
    );
  else if (property) {
    if (!isUnresolved(expression))
      report('constraint-type', 'Only the name of a constraint can stand before `on`.', expression);
  } else if (checkCondition(expression, report))
    report(
      'constraint-expression',
      `This constraint looks at no property of "${rule.$container.name}".`,
      expression,
    );
}

export const constraintChecks: Checks = {
  ConstraintDefinition: checkConstraint,
  ValueTypeDefinition: checkConstraintsOfType,
  ValueTypeConstraint: checkRule,
};
