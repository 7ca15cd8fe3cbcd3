import { CstUtils, type AstNode } from 'langium';
import { readDocComment } from '../library/doc-comment.ts';

/** The argument of a tag in the comment before a declaration, if the tag is there. */
export function tagOf(node: AstNode, tag: string): string | undefined {
  const comment = CstUtils.findCommentNode(node.$cstNode, ['ML_COMMENT'])?.text;
  return comment?.includes(`@${tag}`) ? readDocComment(comment).tags.get(tag)?.[0] : undefined;
}
