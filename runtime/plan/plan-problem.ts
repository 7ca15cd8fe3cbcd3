import { AstUtils, type AstNode } from 'langium';
import { isImplemented } from '../../language/evaluate/constraints.ts';
import { valueOfAssignment, type PropertyValues } from '../../language/evaluate/properties.ts';
import * as ast from '../../language/generated/ast.ts';
import { canonicalName, missingProperties } from '../../language/model/block-type.ts';
import { pipesInto } from '../../language/model/graph.ts';
import { inputsOfBlock } from '../../language/model/inputs.ts';
import { sourceOf } from '../../language/sources/source.ts';
import { propertyProblems } from '../../language/validation/property-rules/property-rules.ts';
import type { BlockUse } from './block-use.ts';
import { errorIn, neededBy } from './needed-definitions.ts';
import type { PlanProblem, PlannedBlock } from './plan.ts';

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
  const message = errorIn(block)?.message ?? brokenMessage(type, block) ?? severalInputsMessage(block);
  return message === undefined ? undefined : { message, needsSetup: false };
}

/** A plan gives each block one source, so it would lose the other pipes. */
function severalInputsMessage(block: ast.Block): string | undefined {
  const isSingle = pipesInto(block).length < 2 && inputsOfBlock(block).length < 2;
  return isSingle ? undefined : 'Jayvee Studio cannot yet run a block that takes several pipes.';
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

export function inputProblem(input: string, source: PlannedBlock | undefined): PlanProblem | undefined {
  if (!source)
    return input === 'None'
      ? undefined
      : { message: `It needs a ${input}, but no pipe leads to it.`, needsSetup: true };
  if (source.output === input && input !== 'None') return undefined;
  return { message: `It takes ${input}, but ${source.name} gives ${source.output}.`, needsSetup: false };
}

/** Validation does not see a value that comes through a composite's property, so its rules are asked again. */
export function ruleProblem({ type }: ast.Block, values: PropertyValues): PlanProblem | undefined {
  const problem =
    type?.ref && propertyProblems(type.ref, values).find(({ severity }) => severity !== 'warning');
  return problem && { message: problem.message, property: problem.property, needsSetup: false };
}
