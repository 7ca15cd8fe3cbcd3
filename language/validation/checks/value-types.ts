import { AstUtils } from 'langium';
import * as ast from '../../generated/ast.ts';
import { maxNesting } from '../../grammar/limits.ts';
import {
  baseReferenceOf,
  faultOfDefinition,
  genericTypes,
  typeOfDefinition,
} from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { primitiveNames } from '../../types/primitives.ts';
import { isBuiltinName, isRowType } from '../../types/type.ts';
import { at } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';

const mayBeNamed = new Set<string>([...primitiveNames, 'SheetRow']);

function isInBuiltin(reference: ast.TypeReference): boolean {
  const declaration = AstUtils.getContainerOfType(reference, ast.isDefinition);
  return (
    ast.isConstraintTypeDefinition(declaration) ||
    (ast.isBlockTypeDefinition(declaration) && declaration.kind === 'builtin')
  );
}

function checkTypeReference(reference: ast.TypeReference, { report }: Validation): void {
  const definition = reference.target.ref;
  if (!definition) return;
  const { name, builtin, typeParameters } = definition;
  const isAnyFormula = builtin && name === 'Formula' && reference.arguments.length === 0;
  if (builtin && !mayBeNamed.has(name) && !isInBuiltin(reference))
    report(
      'type-not-allowed',
      `${name} is only for \`builtin\` declarations. Use ${primitiveNames.join(', ')} or a value type of your own.`,
      reference,
    );
  else if (reference.arguments.length !== typeParameters.length && !isAnyFormula) {
    const count = typeParameters.length;
    report(
      'type-arguments',
      `${name} takes ${count || 'no'} type argument${count === 1 ? '' : 's'} in \`<…>\`, but has ${reference.arguments.length} here.`,
      reference,
    );
  } else if (reference.$container.$type !== 'TransformPort' && isRowType(typeOfDefinition(definition)))
    report(
      'type-not-allowed',
      `${name} has several properties, so it describes a whole row. It fits only a transform's port and \`columns:\`.`,
      reference,
    );
}

function checkValueType(definition: ast.ValueTypeDefinition, { report }: Validation): void {
  const { name, builtin, base, elements, typeParameters } = definition;
  for (const parameter of repeated(typeParameters, (each) => each.name).flat())
    report('duplicate-name', `More than one type parameter is called "${parameter.name}".`, parameter);
  if (builtin && !isBuiltinName(name) && !Object.hasOwn(genericTypes, name))
    report(
      'value-type',
      `No value type called "${name}" is built in. Define it with \`valuetype ${name} oftype …\`.`,
      definition,
    );
  if (!builtin && !base && elements[0]?.$type !== 'ValueTypeProperty') {
    const message = `"${name}" must start with a property, as in \`property amount oftype decimal;\`.`;
    report('value-type', message, elements[0] ?? at(definition, 'name'));
  }
  const fault = faultOfDefinition(definition);
  if (fault === 'cycle')
    report(
      'type-cycle',
      `"${name}" is built on itself, directly or through other value types.`,
      baseReferenceOf(definition),
    );
  if (fault === 'too-deep')
    report(
      'limit',
      `Value types are built on each other more than ${maxNesting} levels deep here, which is the limit.`,
      baseReferenceOf(definition),
    );
}

export const valueTypeChecks: Checks = {
  TypeReference: checkTypeReference,
  ValueTypeDefinition: checkValueType,
};
