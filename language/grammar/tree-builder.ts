import { CstNodeBuilder, type CompositeCstNode, type CstNode } from 'langium';
import type { Token } from './lexer.ts';

/** Langium's builder, less its searches from the front of a list, which make a long file quadratic. */
export class TreeBuilder extends CstNodeBuilder {
  override removeNode(node: CstNode): void {
    const siblings = node.container?.content as CstNode[] | undefined;
    if (siblings?.at(-1) === node) siblings.pop();
  }

  /** Comments go before the outermost node that starts with the next token. */
  override addHiddenNodes(tokens: Token[]): void {
    let parent: CompositeCstNode = this.current;
    let started = 0;
    while (parent.content.length === started && parent.container) {
      parent = parent.container;
      started = 1;
    }
    const following = (parent.content as CstNode[]).splice(parent.content.length - started);
    for (const token of tokens) this.appendChild(parent, this.createLeafNode(token, true));
    for (const node of following) this.appendChild(parent, node);
  }
}
