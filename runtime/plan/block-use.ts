import { AstUtils, type AstNode } from 'langium';
import type { Context } from '../../language/evaluate/context.ts';
import { isNameReference, isTextLiteral, type Block } from '../../language/generated/ast.ts';
import { rawQuotes } from '../../language/grammar/quoting.ts';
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
export function locationOf({ block, outer }: BlockUse, property?: string, offset?: number): SourceLocation {
  const assignment = property === undefined ? undefined : assignmentOf(block, property);
  if (outer) {
    const passed = (assignment ? AstUtils.streamAllContents(assignment).toArray() : [])
      .filter(isNameReference)
      .map(({ target }) => target.ref)
      .find((target) => target?.$type === 'PropertyDefinition');
    const { origin } = sourceOf(block) ?? {};
    if (passed || origin === 'library' || origin === 'extension') return locationOf(outer, passed?.name);
  }
  const inside = offset === undefined ? undefined : positionInText(assignment?.value, offset);
  return { ...(inside ?? positionOf(assignment ?? block)), ...(property !== undefined && { property }) };
}

function positionOf(node: AstNode): SourceLocation {
  const start = node.$cstNode?.range.start;
  return { file: sourceOf(node)?.path, ...(start && { line: start.line + 1, column: start.character + 1 }) };
}

/** Where the character at this offset of a text's value is written. */
function positionInText(value: AstNode | undefined, offset: number): SourceLocation | undefined {
  const source = value && sourceOf(value);
  if (!isTextLiteral(value) || !value.$cstNode || !source) return undefined;
  const { text, offset: start } = value.$cstNode;
  const isRaw = text.startsWith(rawQuotes);
  let at = isRaw ? rawQuotes.length : 1;
  for (let left = offset; left > 0 && at < text.length - 1; left--)
    at += (isRaw ? text.startsWith('\r\n', at) : text[at] === '\\') ? 2 : 1;
  const { line, character } = source.document.textDocument.positionAt(start + at);
  return { file: source.path, line: line + 1, column: character + 1 };
}
