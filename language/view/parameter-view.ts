import type { AstNode } from 'langium';
import type { RuntimeParameter } from '../generated/ast.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { propertyViewOf } from './block-type-view.ts';
import { graphNameOf } from './definition-view.ts';
import type { ParameterView } from './document-view.ts';

/** One for each name that a `requires` among the nodes asks for. */
export function parameterViewsOf(nodes: AstNode[]): ParameterView[] {
  const parameters = new Map<string, ParameterView>();
  for (const node of nodes) {
    if (node.$type !== 'RuntimeParameter') continue;
    const { name, $container: assignment } = node as RuntimeParameter;
    if (!name) continue;
    const definition = definitionOfProperty(assignment);
    const { primitive = 'text', control } = definition ? propertyViewOf(definition) : {};
    const owner = assignment.$container.$container;
    const parameter = parameters.get(name) ?? { name, primitive, secret: false, usedBy: [] };
    // Any value is a text, so the stricter use decides.
    if (parameter.primitive === 'text' || primitive === 'integer') parameter.primitive = primitive;
    parameter.secret ||= control === 'password';
    parameter.usedBy.push({ graph: graphNameOf(owner), block: owner.name, property: assignment.name });
    parameters.set(name, parameter);
  }
  return [...parameters.values()];
}
