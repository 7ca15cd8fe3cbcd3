import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { noteOf } from '../note.ts';
import { printType } from '../print/print-expression.ts';
import type { Span } from '../view/document-view.ts';
import { nameSpanOf } from './mentions.ts';

/** Programs read these words. */
const kinds = {
  Pipeline: 'pipeline',
  Block: 'block',
  BlockTypeDefinition: 'blocktype',
  ValueTypeDefinition: 'valuetype',
  ConstraintDefinition: 'constraint',
  ConstraintTypeDefinition: 'constrainttype',
  TransformDefinition: 'transform',
  IoTypeDefinition: 'iotype',
} as const;

type Declaration = ast.Pipeline | ast.Block | ast.Definition;

export interface OutlineEntry extends Span {
  kind: (typeof kinds)[keyof typeof kinds];
  name: string;
  /** What follows `oftype` or `on`. */
  type?: string;
  /** The comment above it, without its marks. */
  comment: string;
  nameSpan: Span;
  children: OutlineEntry[];
}

function typeOf(node: Declaration): string | undefined {
  if (node.$type === 'ValueTypeDefinition') return printType(node.base);
  if (node.$type === 'ConstraintDefinition') return node.type?.$refText ?? printType(node.on);
  return node.$type === 'Block' ? node.type?.$refText : undefined;
}

/** The declarations among the elements, in the order of the text. */
export function outlineOf({ elements }: { elements: readonly AstNode[] }): OutlineEntry[] {
  return elements
    .filter((node): node is Declaration => node.$type in kinds && 'name' in node && node.name !== undefined)
    .map((node) => ({
      kind: kinds[node.$type],
      name: node.name,
      type: typeOf(node) || undefined,
      comment: noteOf(node),
      from: node.$cstNode?.offset ?? 0,
      to: node.$cstNode?.end ?? 0,
      nameSpan: nameSpanOf(node),
      children: 'elements' in node ? outlineOf(node) : [],
    }));
}
