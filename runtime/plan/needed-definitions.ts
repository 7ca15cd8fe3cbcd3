import { AstUtils, type AstNode } from 'langium';
import { isDefinition, isPropertyDefinition } from '../../language/generated/ast.ts';
import { sourceOf, isFromLibrary } from '../../language/sources/source.ts';
import { isError, type Diagnostic } from '../../language/validation/diagnostic.ts';

/** The node and the definitions and composite properties that it names, at any depth, less the library's. */
export function neededBy(node: AstNode): AstNode[] {
  const needed = new Set([node]);
  for (const user of needed) {
    for (const part of AstUtils.streamAst(user)) {
      for (const { reference } of AstUtils.streamReferences(part)) {
        const target = 'ref' in reference ? reference.ref : undefined;
        if ((isDefinition(target) || isPropertyDefinition(target)) && !isFromLibrary(target))
          needed.add(target);
      }
    }
  }
  return [...needed];
}

/** The first error inside the node. */
export function errorIn(node: AstNode): Diagnostic | undefined {
  const source = sourceOf(node);
  if (!source || !node.$cstNode) return undefined;
  const { offset, end } = node.$cstNode;
  return source.diagnostics.find((diagnostic) => {
    if (!isError(diagnostic)) return false;
    const at = diagnostic.data?.brokenAt ?? source.document.textDocument.offsetAt(diagnostic.range.start);
    return at >= offset && at < end;
  });
}
