import { staticContext } from '../../evaluate/context.ts';
import { evaluate } from '../../evaluate/expression.ts';
import type * as ast from '../../generated/ast.ts';
import { contains, isVariable } from '../../model/expression.ts';
import { typeOf } from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { builtinTypes, convertsTo, describeType, isFormulaType, primitiveOf } from '../../types/type.ts';
import { at, type Report } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkExpression } from './expressions.ts';
import { checkValueAs } from './property-values.ts';

function checkBlockType(type: ast.BlockTypeDefinition, { report }: Validation): void {
  const ports = type.elements.filter((element) => element.$type === 'BlockTypePort');
  for (const direction of ['input', 'output']) {
    const own = ports.filter((port) => port.direction === direction);
    if (own.length === 0 && !hasSyntaxError(type))
      report(
        'block-type',
        `"${type.name}" needs an ${direction}, as in \`${direction} name oftype Sheet;\`. Use None for a side that carries nothing.`,
        at(type, 'name'),
      );
    if (own.length < 2) continue;
    if (direction === 'input' && type.kind === 'builtin') checkSeveralInputs(own, report);
    else
      for (const port of own)
        report(
          'block-type',
          `A ${direction === 'input' ? 'composite' : 'block type'} has only one ${direction}.`,
          port,
        );
  }
  checkPropertyNames(
    type.elements.filter((element) => element.$type === 'PropertyDefinition'),
    report,
  );
  const inner = type.elements.find(
    ({ $type }) => $type !== 'BlockTypePort' && $type !== 'PropertyDefinition',
  );
  if (type.kind === 'builtin' && inner && !hasSyntaxError(type))
    report(
      'block-type',
      'A `builtin` block type holds only its input, output and properties. Write `composite` to give it blocks.',
      inner,
    );
}

function checkSeveralInputs(inputs: ast.BlockTypePort[], report: Report): void {
  for (const input of repeated(inputs, ({ name }) => name).flat())
    report(
      'duplicate-name',
      `More than one input is called "${input.name}". Rename one of them.`,
      at(input, 'name'),
    );
  for (const input of inputs.filter(({ type }) => type?.ref?.name === 'None'))
    report('block-type', 'An input of None takes no pipe, so it must be the only input.', input);
}

function checkPropertyNames(properties: ast.PropertyDefinition[], report: Report): void {
  for (const property of repeated(properties, ({ name }) => name).flat())
    report(
      'duplicate-name',
      `More than one property is called "${property.name}". Rename one of them.`,
      at(property, 'name'),
    );
}

function checkDefault(property: ast.PropertyDefinition, { report }: Validation): void {
  const value = property.default;
  if (!value) return;
  const declared = typeOf(property.type);
  if (declared?.kind === 'named-list' || isFormulaType(declared))
    return void checkValueAs(declared, { name: property.name, value }, report);
  const type = checkExpression(value, report);
  if (contains(value, (part) => part.$type === 'NameReference' && isVariable(part)))
    return report('default-value', 'A default must be a fixed value. It cannot depend on a property.', value);
  const primitive = primitiveOf(declared);
  const wanted = primitive ? builtinTypes[primitive] : declared;
  if (!type || !wanted || convertsTo(type, wanted)) return;
  if (primitive === 'integer' && Number.isInteger(evaluate(value, staticContext))) return;
  report(
    'default-value',
    `The default of "${property.name}" must be ${describeType(wanted)}, but this is ${describeType(type)}.`,
    value,
  );
}

export const blockTypeChecks: Checks = {
  BlockTypeDefinition: checkBlockType,
  ConstraintTypeDefinition: ({ properties }, { report }) => checkPropertyNames(properties, report),
  PropertyDefinition: checkDefault,
};
