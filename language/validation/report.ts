import { GrammarUtils, isCompositeCstNode, type AstNode, type LangiumDocument } from 'langium';
import { severityOf, type Code, type Diagnostic, type DiagnosticData } from './diagnostic.ts';

export interface Extent {
  offset: number;
  end: number;
}

/** A whole node, or a part that `at` has picked. */
export type Where = AstNode | Extent | undefined;

export type Report = (code: Code, message: string, where: Where, data?: DiagnosticData) => void;

/** The tokens of one of a node's properties, or the node's first token if that is not there. */
export function at<Node extends AstNode>(
  node: Node,
  property: keyof Node & string,
  index?: number,
): Extent | undefined {
  return GrammarUtils.findNodeForProperty(node.$cstNode, property, index) ?? firstTokenOf(node);
}

function firstTokenOf(node: AstNode): Extent | undefined {
  let first = node.$cstNode;
  while (isCompositeCstNode(first)) first = first.content.find((child) => !child.hidden);
  return first;
}

export const extentOf = (where: Where): Extent | undefined =>
  where && '$type' in where ? where.$cstNode : where;

/** A `Report` that adds to a list. */
export function reportInto(diagnostics: Diagnostic[], document: LangiumDocument): Report {
  const text = document.textDocument;
  return (code, message, where, data) => {
    const { offset, end } = extentOf(where) ?? { offset: 0, end: 0 };
    const range = { start: text.positionAt(offset), end: text.positionAt(end) };
    diagnostics.push({
      range,
      severity: severityOf(code),
      message,
      code,
      source: 'jayvee',
      ...(data && { data }),
    });
  };
}
