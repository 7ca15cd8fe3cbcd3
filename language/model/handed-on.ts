import { AstUtils } from 'langium';
import * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { definitionOfProperty } from './block-type.ts';
import { blocksOf } from './graph.ts';

type PropertyTest = (property: ast.PropertyDefinition | undefined) => boolean;

/** Makes the test hold too for a composite's property whose value goes into one that passes it, at any depth. */
export function orHandedOnTo(test: (property: ast.PropertyDefinition) => boolean): PropertyTest {
  const known = new WeakMap<ast.PropertyDefinition, boolean>();
  function holds(property: ast.PropertyDefinition | undefined, depth: number): boolean {
    if (!property || depth > maxNesting) return false;
    if (!known.has(property)) {
      // For a composite that contains itself.
      known.set(property, false);
      const isHandedOn = (taker: ast.PropertyAssignment): boolean =>
        holds(definitionOfProperty(taker), depth + 1);
      known.set(property, test(property) || takersOf(property).some(isHandedOn));
    }
    return known.get(property)!;
  }
  return (property) => holds(property, 0);
}

function takersOf(property: ast.PropertyDefinition): ast.PropertyAssignment[] {
  const owner = property.$container;
  return (ast.isBlockTypeDefinition(owner) ? blocksOf(owner) : [])
    .flatMap(({ body }) => body?.properties ?? [])
    .filter((assignment) =>
      AstUtils.streamAllContents(assignment).some(
        (node) => ast.isNameReference(node) && node.target?.ref === property,
      ),
    );
}
