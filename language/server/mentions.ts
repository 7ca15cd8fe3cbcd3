// Every name in a file, with the element that it stands for.
import { AstUtils, GrammarUtils, type AstNode, type CstNode } from 'langium';
import * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { inputAt } from '../model/inputs.ts';
import { outputOf } from '../model/transform.ts';
import { propertiesOfType } from '../model/value-type.ts';
import { isNamed, type Named } from '../scope/names.ts';
import type { Span } from '../view/document-view.ts';

export interface Mention extends Span {
  /** As written, which may be an alias. */
  text: string;
  target: Named;
  /** Where the element, or an alias of it, gets this name. */
  declares: boolean;
}

const tokenOf = (node: AstNode, property: string): CstNode | undefined =>
  GrammarUtils.findNodeForProperty(node.$cstNode, property);

function fieldNamed(type: ast.TypeReference | undefined, name: string): ast.ValueTypeProperty | undefined {
  const definition = type?.target?.ref;
  return definition && propertiesOfType(definition).find((field) => field.name === name);
}

function* namingTokensOf(
  node: AstNode,
): Generator<[CstNode | undefined, AstNode | undefined, declares?: boolean]> {
  if (isNamed(node)) yield [tokenOf(node, 'name'), node, true];
  for (const { reference } of AstUtils.streamReferences(node))
    if ('ref' in reference) yield [reference.$refNode, reference.ref];

  // The names that the grammar does not link.
  if (ast.isImportedName(node) || ast.isPublication(node))
    yield [tokenOf(node, 'alias'), node.target?.ref, true];
  else if (ast.isPropertyAssignment(node)) yield [tokenOf(node, 'name'), definitionOfProperty(node)];
  else if (ast.isPipeEnd(node) && node.input !== undefined)
    yield [tokenOf(node, 'input'), inputAt(node)?.port];
  else if (ast.isRowField(node)) {
    const transform = AstUtils.getContainerOfType(node, ast.isTransformDefinition);
    yield [tokenOf(node, 'name'), transform && fieldNamed(outputOf(transform)?.type, node.name)];
  } else if (ast.isNameReference(node) && node.members.length > 0) {
    let owner = node.target?.ref;
    for (const member of GrammarUtils.findNodesForProperty(node.$cstNode, 'members')) {
      owner =
        owner && 'type' in owner && ast.isTypeReference(owner.type)
          ? fieldNamed(owner.type, member.text)
          : undefined;
      yield [member, owner];
    }
  }
}

/** In the order of the text. A name that stands for nothing is left out. */
export const mentionsIn = memoize((file: ast.JayveeFile): Mention[] => {
  const mentions: Mention[] = [];
  for (const node of AstUtils.streamAllContents(file))
    for (const [token, target, declares = false] of namingTokensOf(node))
      if (token && target && isNamed(target))
        mentions.push({ from: token.offset, to: token.end, text: token.text, target, declares });
  return mentions.sort((a, b) => a.from - b.from);
});

export const mentionAt = (file: ast.JayveeFile, offset: number): Mention | undefined =>
  mentionsIn(file).find(({ from, to }) => from <= offset && offset <= to);

/** The element's own name, in the file that holds it. */
export function nameSpanOf(element: AstNode): Span {
  const token = tokenOf(element, 'name') ?? element.$cstNode;
  return { from: token?.offset ?? 0, to: token?.end ?? 0 };
}
