import { AstUtils, type AstNode } from 'langium';
import { isPropertyAssignment, type RuntimeParameter } from '../generated/ast.ts';
import { isSecret } from '../model/block-description.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { orHandedOnTo } from '../model/handed-on.ts';
import { propertyViewOf } from './block-type-view.ts';
import { graphNameOf } from './definition-view.ts';
import type { ParameterView } from './document-view.ts';

const feedsSecret = orHandedOnTo(isSecret);

/** One for each name that a `requires` among the nodes asks for. */
export function parameterViewsOf(nodes: AstNode[]): ParameterView[] {
  const parameters = new Map<string, ParameterView>();
  for (const node of nodes) {
    if (node.$type !== 'RuntimeParameter') continue;
    const { name } = node as RuntimeParameter;
    const assignment = AstUtils.getContainerOfType(node, isPropertyAssignment);
    if (!name || !assignment) continue;
    const definition = definitionOfProperty(assignment);
    const { primitive = 'text', control } = definition ? propertyViewOf(definition) : {};
    const owner = assignment.$container.$container;
    const parameter = parameters.get(name) ?? { name, primitive, secret: false, usedBy: [] };
    // Any value is a text, so the stricter use decides.
    if (parameter.primitive === 'text' || primitive === 'integer') parameter.primitive = primitive;
    parameter.secret ||= control === 'password' || feedsSecret(definition);
    parameter.usedBy.push({ graph: graphNameOf(owner), block: owner.name, property: assignment.name });
    parameters.set(name, parameter);
  }
  return [...parameters.values()];
}
