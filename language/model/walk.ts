import type { AstNode, Reference } from 'langium';
import { reflection } from '../generated/ast.ts';

/** Calls `visit` for a node and all inside it, parents first. Returning false skips what is inside. */
export function walk(root: AstNode, visit: (node: AstNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    for (const key of keysOf(node.$type)) {
      const value: unknown = node[key as keyof AstNode];
      if (Array.isArray(value)) {
        for (let index = value.length - 1; index >= 0; index--)
          if (isNode(value[index])) pending.push(value[index]);
      } else if (isNode(value)) pending.push(value);
    }
  }
}

const keysByType = new Map<string, string[]>();

function keysOf(type: string): string[] {
  if (!keysByType.has(type)) keysByType.set(type, Object.keys(reflection.getTypeMetaData(type).properties));
  return keysByType.get(type)!;
}

const isNode = (value: unknown): value is AstNode =>
  typeof value === 'object' && value !== null && '$type' in value;

/** No type of node has more than one reference. */
export function referenceOf(node: AstNode): Reference | undefined {
  const { target, type, port, property } = node as Partial<
    Record<'target' | 'type' | 'port' | 'property', Reference>
  >;
  const reference = target ?? type ?? port ?? property;
  return reference && '$refText' in reference ? reference : undefined;
}
