import type { AstNode } from 'langium';
import * as ast from '../generated/ast.ts';
import { errorLiteralOf } from '../model/expression.ts';
import { referenceOf, walk } from '../model/walk.ts';
import { hasSyntaxError, sourceOf, type Source } from '../sources/source.ts';
import { isError, type Diagnostic } from './diagnostic.ts';

export interface BrokenElement {
  name: string;
  /** The imported file that defines it. */
  source: Source;
  diagnostic: Diagnostic;
}

/** The first definition in an imported file that a pipeline or block needs, at any depth, and that has an error. */
export function brokenElementOf(user: AstNode): BrokenElement | undefined {
  const home = sourceOf(user);
  const needed = new Set([user]);
  for (const element of needed) {
    let isIncomplete = false;
    walk(element, (node) => {
      const reference = referenceOf(node);
      if (reference && !reference.ref && !errorLiteralOf(node as ast.Expression)) isIncomplete = true;
      const definition = ast.isDefinition(reference?.ref) ? reference.ref : undefined;
      if (definition && sourceOf(definition)?.origin !== 'library') needed.add(definition);
    });
    const source = sourceOf(element);
    if (!source || source === home) continue;
    const errors = source.diagnostics.filter(isError);
    const inside = errors.find(({ range }) =>
      covers(element, source.document.textDocument.offsetAt(range.start)),
    );
    // The message may stand elsewhere: behind a missing `}`, or at an import that failed.
    const diagnostic = inside ?? (isIncomplete || hasSyntaxError(element) ? errors[0] : undefined);
    if (diagnostic) return { name: (element as ast.Definition).name, source, diagnostic };
  }
  return undefined;
}

const covers = ({ $cstNode: cst }: AstNode, offset: number): boolean =>
  cst !== undefined && cst.offset <= offset && offset < cst.end;
