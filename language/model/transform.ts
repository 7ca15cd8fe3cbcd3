import type { Expression, TransformDefinition, TransformPort } from '../generated/ast.ts';

export const inputsOf = (transform: TransformDefinition): TransformPort[] =>
  transform.ports.filter((port) => port.direction === 'from');

export const outputOf = (transform: TransformDefinition): TransformPort | undefined =>
  transform.ports.find((port) => port.direction === 'to');

/** The expression that is assigned to the `to` port. */
export function resultOf(transform: TransformDefinition): Expression | undefined {
  const output = outputOf(transform);
  return output && transform.assignments.find((assignment) => assignment.port?.ref === output)?.expression;
}
