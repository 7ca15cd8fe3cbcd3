import { AstUtils } from 'langium';
import { isImplemented } from '../../language/evaluate/constraints.ts';
import { valueOfAssignment } from '../../language/evaluate/properties.ts';
import * as ast from '../../language/generated/ast.ts';
import { canonicalName, missingProperties } from '../../language/model/block-type.ts';
import { sourceOf } from '../../language/sources/source.ts';
import type { BlockUse } from './block-use.ts';
import { errorIn, neededBy } from './needed-definitions.ts';
import type { Obstacle } from './plan.ts';

/** What the text, or a runtime parameter, puts in the way of a block and of all that it needs. */
export function obstacleOf({ block, context }: BlockUse): Obstacle | undefined {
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

function brokenMessage(node: ReturnType<typeof neededBy>[number], user: ast.Block): string | undefined {
  if (ast.isConstraintDefinition(node) && !isImplemented(node)) {
    return `Nothing carries out constraints of type ${node.type?.$refText}, which ${node.name} is.`;
  }
  const error = errorIn(node);
  if (!error || !ast.isDefinition(node)) return error?.message;
  const source = sourceOf(node);
  const file = source === sourceOf(user) ? '' : ` of ${source?.path}`;
  return `${node.name} has an error in line ${error.range.start.line + 1}${file}: ${error.message}`;
}
