import { AstUtils, type AstNode } from 'langium';
import { isImplemented } from '../../language/evaluate/constraints.ts';
import { valueOfAssignment, type PropertyValues } from '../../language/evaluate/properties.ts';
import * as ast from '../../language/generated/ast.ts';
import { canonicalName, missingProperties } from '../../language/model/block-type.ts';
import { inputsOfBlock } from '../../language/model/inputs.ts';
import { sourceOf } from '../../language/sources/source.ts';
import { propertyProblems } from '../../language/validation/property-rules/property-rules.ts';
import type { BlockUse } from './block-use.ts';
import { errorIn, neededBy } from './needed-definitions.ts';
import type { PlannedSource, PlanProblem } from './plan.ts';

/** What the text, or a runtime parameter, puts in the way of a block and of all that it needs. */
export function textProblem({ block, context }: BlockUse): PlanProblem | undefined {
  const missing = missingProperties(block).map(({ name }) => name);
  if (missing.length > 0) return { message: `It needs a value for ${missing.join(', ')}.`, needsSetup: true };
  const type = block.type?.ref;
  if (!type) return { message: errorIn(block)?.message ?? 'Its type is unknown.', needsSetup: false };

  for (const assignment of block.body?.properties ?? []) {
    const property = canonicalName(type, assignment.name);
    for (const node of neededBy(assignment)) {
      const message = brokenMessage(node, block);
      if (message) return { message, property, needsSetup: false };
      for (const { name, $container } of AstUtils.streamAst(node).filter(ast.isRuntimeParameter)) {
        if (valueOfAssignment($container, context) !== undefined) continue;
        const given = Object.hasOwn(context.parameters ?? {}, name);
        const fault = given ? `does not fit ${$container.name}` : 'has no value';
        return { message: `The parameter ${name} ${fault}.`, property, needsSetup: !given };
      }
    }
  }
  const message = errorIn(block)?.message ?? brokenMessage(type, block);
  return message === undefined ? undefined : { message, needsSetup: false };
}

function brokenMessage(node: AstNode, user: ast.Block): string | undefined {
  if (ast.isConstraintDefinition(node) && !isImplemented(node)) {
    return `Nothing carries out constraints of type ${node.type?.$refText}, which ${node.name} is.`;
  }
  const error = errorIn(node);
  if (!error || !ast.isDefinition(node)) return error?.message;
  const source = sourceOf(node);
  const file = source === sourceOf(user) ? '' : ` of ${source?.path}`;
  return `${node.name} has an error in line ${error.range.start.line + 1}${file}: ${error.message}`;
}

export function inputProblem(block: ast.Block, sources: PlannedSource[]): PlanProblem | undefined {
  const inputs = inputsOfBlock(block);
  for (const { input, block: source } of sources) {
    const entered = inputs.find(({ name }) => name === input);
    const type = entered?.type ?? 'None';
    const message =
      !entered && inputs.length > 0
        ? `The pipe from ${source.name} names an input that it does not have.`
        : source.output !== type || type === 'None'
          ? `It takes ${type}, but ${source.name} gives ${source.output}.`
          : undefined;
    if (message) return { message, needsSetup: false };
  }
  for (const { name, type = 'None', many } of inputs) {
    const pipes = sources.filter(({ input }) => input === name).length;
    const place = inputs.length > 1 ? `its input "${name}"` : 'it';
    if (pipes > 1 && !many) return { message: `More than one pipe leads to ${place}.`, needsSetup: false };
    // A further input for any number of pipes can do without.
    if (pipes === 0 && type !== 'None' && (!many || name === inputs[0]!.name))
      return { message: `It needs a ${type}, but no pipe leads to ${place}.`, needsSetup: true };
  }
  return undefined;
}

/** Validation does not see a value that comes through a composite's property, so its rules are asked again. */
export function ruleProblem({ type }: ast.Block, values: PropertyValues): PlanProblem | undefined {
  const problem =
    type?.ref && propertyProblems(type.ref, values).find(({ severity }) => severity !== 'warning');
  return problem && { message: problem.message, property: problem.property, needsSetup: false };
}
