import { AstUtils, type AstNode } from 'langium';
import { isDefinition, isPropertyDefinition, type Expression } from '../../language/generated/ast.ts';
import { errorLiteralOf } from '../../language/model/expression.ts';
import { referenceOf } from '../../language/model/walk.ts';
import { hasSyntaxError, isFromLibrary, sourceOf } from '../../language/sources/source.ts';
import { isError, type Diagnostic } from '../../language/validation/diagnostic.ts';

/** The node and the definitions and composite properties that it names, at any depth, less the library's. */
export function neededBy(node: AstNode): AstNode[] {
  const needed = new Set([node]);
  for (const user of needed) {
    for (const part of AstUtils.streamAst(user)) {
      const target = referenceOf(part)?.ref;
      if ((isDefinition(target) || isPropertyDefinition(target)) && !isFromLibrary(target))
        needed.add(target);
    }
  }
  return [...needed];
}

/** The first error that concerns the node. */
export function errorIn(node: AstNode): Diagnostic | undefined {
  const source = sourceOf(node);
  const errors = source?.diagnostics.filter(isError) ?? [];
  if (!source || !node.$cstNode || errors.length === 0) return undefined;
  const { offset, end } = node.$cstNode;
  const inside = errors.find(({ data, range }) => {
    const at = data?.brokenAt ?? source.document.textDocument.offsetAt(range.start);
    return at >= offset && at < end;
  });
  // The message may stand elsewhere: behind a missing `}`, or at an import that failed.
  return (
    inside ?? (hasSyntaxError(node) || AstUtils.streamAst(node).some(isUnresolved) ? errors[0] : undefined)
  );
}

function isUnresolved(node: AstNode): boolean {
  const reference = referenceOf(node);
  return reference !== undefined && !reference.ref && !errorLiteralOf(node as Expression);
}
