import { hash } from 'node:crypto';
import { AstUtils, isAstNode, type AstNode } from 'langium';
import type { Context } from '../../language/evaluate/context.ts';
import type { PropertyValues } from '../../language/evaluate/properties.ts';
import { isPropertyDefinition, isRuntimeParameter } from '../../language/generated/ast.ts';
import { neededBy } from './needed-definitions.ts';

/**
 * Covers the values, the text of each definition that they lead to, and what those take from outside.
 * It is a hash, since a value may be a secret.
 */
export function fingerprintOf(type: string, values: PropertyValues, context: Context): string {
  const described = (node: AstNode): unknown => {
    if (isPropertyDefinition(node)) return context.bindings.get(node);
    const parameters = AstUtils.streamAst(node).filter(isRuntimeParameter);
    const text = node.$cstNode?.text;
    return [
      text,
      text?.includes('today') && context.today,
      ...parameters.map(({ name }) => context.parameters?.[name]),
    ];
  };
  const seen = new Set<AstNode>();
  const facts = JSON.stringify([type, values], (_key, value: unknown) => {
    if (value instanceof RegExp) return { regex: value.source };
    if (value instanceof Map) return [...value];
    if (!isAstNode(value)) return value;
    const fresh = neededBy(value).filter((node) => !seen.has(node));
    for (const node of fresh) seen.add(node);
    return fresh.map(described);
  });
  return hash('sha256', facts, 'base64');
}
