import { AstUtils, type AstNode } from 'langium';
import type { Context } from '../../language/evaluate/context.ts';
import { isNameReference, type Block } from '../../language/generated/ast.ts';
import { assignmentOf } from '../../language/model/block-type.ts';
import { sourceOf } from '../../language/sources/source.ts';
import type { SourceLocation } from './plan.ts';

/** A block in one place of a pipeline. A composite's inner block has a use for each use of the composite. */
export interface BlockUse {
  block: Block;
  context: Context;
  outer?: BlockUse;
}

export function nameOf({ block, outer }: BlockUse): string {
  return outer ? `${nameOf(outer)}/${block.name}` : block.name;
}

/** Follows a value that came through a composite's property back to where the user wrote it. */
export function locationOf({ block, outer }: BlockUse, property?: string): SourceLocation {
  const assignment = property === undefined ? undefined : assignmentOf(block, property);
  if (outer) {
    const passed = (assignment ? AstUtils.streamAllContents(assignment).toArray() : [])
      .filter(isNameReference)
      .map(({ target }) => target.ref)
      .find((target) => target?.$type === 'PropertyDefinition');
    const { origin } = sourceOf(block) ?? {};
    if (passed || origin === 'library' || origin === 'extension') return locationOf(outer, passed?.name);
  }
  return { ...positionOf(assignment ?? block), ...(property !== undefined && { property }) };
}

function positionOf(node: AstNode): SourceLocation {
  const start = node.$cstNode?.range.start;
  return { file: sourceOf(node)?.path, ...(start && { line: start.line + 1, column: start.character + 1 }) };
}
