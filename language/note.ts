import { CstUtils, isCompositeCstNode, type AstNode, type CstNode } from 'langium';
import { noteComments, noteText, type Comment } from './comments.ts';

/** The comment right above an element, without its marks. */
export function noteOf(node: AstNode): string {
  return noteText(noteCommentsOf(node));
}

export function noteCommentsOf({ $cstNode: cst }: AstNode): Comment[] {
  return cst ? noteComments(cst.root.fullText, { from: endOfTokenBefore(cst), to: cst.offset }) : [];
}

function endOfTokenBefore(node: CstNode): number {
  let previous = CstUtils.getPreviousNode(node, false);
  while (isCompositeCstNode(previous) && previous.length === 0) {
    previous = CstUtils.getPreviousNode(previous, false);
  }
  return previous?.end ?? 0;
}
