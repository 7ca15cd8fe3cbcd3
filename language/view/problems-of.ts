import { CstUtils, type AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { canonicalName } from '../model/block-type.ts';
import { blockAt } from '../model/graph.ts';
import type { Model } from '../parse.ts';
import { spellingIn } from './block-type-view.ts';
import { isShownDefinition } from './definition-view.ts';
import type { Problem, Severity } from './document-view.ts';

/** In the order of their numbers in a diagnostic. */
export const severities: Severity[] = ['error', 'warning', 'info', 'hint'];

/** The name under which forms know a property, however the text spells it. */
export function propertyNameOf({ name, $container }: ast.PropertyAssignment, { syntax }: Model): string {
  const type = $container.$container.type?.ref;
  return type ? spellingIn(syntax, type, canonicalName(type, name)) : name;
}

/** The graph, block, property and definition that hold an offset. A pipe's end counts as its block. */
function elementsAt(
  model: Model,
  offset: number,
): Pick<Problem, 'graph' | 'block' | 'property' | 'definition'> {
  const found: ReturnType<typeof elementsAt> = {};
  const root = model.ast.$cstNode;
  let node: AstNode | undefined = root && CstUtils.findLeafNodeBeforeOffset(root, offset)?.astNode;
  for (; node; node = node.$container) {
    if (!node.$cstNode || offset > node.$cstNode.end || offset < node.$cstNode.offset) continue;
    const { name } = node as { name?: string };
    if (node.$type === 'PropertyAssignment')
      found.property = propertyNameOf(node as ast.PropertyAssignment, model);
    else if (node.$type === 'Block') found.block = name;
    else if (node.$type === 'PipeEnd') found.block = blockAt(node as ast.PipeEnd)?.name;
    else if (isShownDefinition(node)) found.definition = name;
    else if (node.$type === 'Pipeline' || (node as ast.BlockTypeDefinition).kind === 'composite')
      found.graph = name;
  }
  return found;
}

export function problemsOf(model: Model): Problem[] {
  const text = model.document.textDocument;
  return model.diagnostics.map(({ range, severity, message, code, data }) => {
    const from = text.offsetAt(range.start);
    return {
      from,
      to: text.offsetAt(range.end),
      severity: severities[severity - 1]!,
      message,
      code,
      line: range.start.line + 1,
      column: range.start.character + 1,
      ...elementsAt(model, data?.brokenAt ?? from),
    };
  });
}
