import { CstUtils, type AstNode } from 'langium';
import { readDocComment } from '../library/doc-comment.ts';
import { memoize } from '../memoize.ts';

/** The arguments of each tag in the comment before a declaration. */
export const tagsOf = memoize(
  (node: AstNode) => readDocComment(CstUtils.findCommentNode(node.$cstNode, ['ML_COMMENT'])?.text).tags,
);

/** The argument of a tag in the comment before a declaration, if the tag is there. */
export const tagOf = (node: AstNode, tag: string): string | undefined => tagsOf(node).get(tag)?.[0];
