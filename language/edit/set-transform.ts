import { AstUtils } from 'langium';
import * as ast from '../generated/ast.ts';
import { inputsOf, outputOf } from '../model/transform.ts';
import type { Layout } from '../print/layout.ts';
import { spanOfFeature, spanOver } from '../tokens.ts';
import type { Port } from '../value.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import {
  addDefinition,
  definitionToSet,
  replaceExpression,
  replaceType,
  typeIn,
} from './draft/definitions.ts';
import type { Scope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { expressionSource } from './draft/expressions.ts';
import { checkName } from './draft/names.ts';

export type TransformParts = Pick<ChangeOf<'setTransform'>, 'inputs' | 'output' | 'expression'>;

export function setTransform(draft: Draft, change: ChangeOf<'setTransform'>): void {
  const { scope, existing } = definitionToSet(draft, change, 'TransformDefinition');
  const names = [...change.inputs, change.output].map((port) => port.name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new ChangeRefused(`Two ports cannot both be called ${twice}.`);
  if (existing) changeTransform(draft, existing, change);
  else addTransform(draft, scope, change.name, change);
}

export function addTransform(draft: Draft, scope: Scope, name: string, parts: TransformParts): void {
  const example = AstUtils.streamAst(draft.model.ast).find(ast.isTransformDefinition);
  const isDense = example && !/\n\s*\n/.test(example.$cstNode?.text ?? '');
  const members = [
    ...parts.inputs.map((port) => portLayout(draft, scope, 'from', port)),
    portLayout(draft, scope, 'to', parts.output),
    ...(isDense ? [] : ['']),
    assignmentLayout(draft, parts),
  ];
  addDefinition(draft, scope, 'transform', name, [`transform ${name}`, { kind: 'braces', members }]);
}

export function changeTransform(
  draft: Draft,
  transform: ast.TransformDefinition,
  parts: TransformParts,
): void {
  draft.requireWhole(transform);
  const body = draft.bodyOf(transform);
  const scope = transform.$container;
  const old = inputsOf(transform);
  const isStaying = (port: ast.TransformPort): boolean => parts.inputs.some(({ name }) => name === port.name);
  const waiting = [...old];
  let anchor;
  for (const [index, port] of parts.inputs.entries()) {
    // An input that is gone takes its own line along, unless the next one may just be its new name.
    const isKnown = waiting.some(({ name }) => name === port.name);
    while (isKnown && waiting[0] && !isStaying(waiting[0]))
      draft.remove(waiting.shift() as ast.TransformPort, 'trailing');
    const isNew =
      !isKnown && waiting.length < parts.inputs.length - index && (!waiting[0] || isStaying(waiting[0]));
    const kept = isNew ? undefined : waiting.shift();
    if (kept) changePort(draft, kept, port);
    anchor = kept
      ? draft.memberOf(kept)
      : body.insert('TransformPort', portLayout(draft, scope, 'from', port), anchor);
  }
  for (const port of waiting) draft.remove(port, 'trailing');

  const output = outputOf(transform);
  if (output) changePort(draft, output, parts.output);
  else body.insert('TransformPort', portLayout(draft, scope, 'to', parts.output), anchor);
  const [assignment] = transform.assignments;
  if (!assignment)
    return void body.insert('TransformAssignment', assignmentLayout(draft, parts), body.last());
  draft.replaceOriginal(spanOver(assignment.port.$refNode), parts.output.name);
  replaceExpression(draft, assignment, parts.expression);
}

function changePort(draft: Draft, port: ast.TransformPort, { name, type }: Port): void {
  draft.requireWhole(port);
  if (name !== port.name)
    draft.replaceOriginal(spanOfFeature(port, 'name'), checkName(name, draft.model.syntax));
  replaceType(draft, port.type, type);
}

function portLayout(draft: Draft, scope: Scope, direction: 'from' | 'to', { name, type }: Port): Layout {
  return `${direction} ${checkName(name, draft.model.syntax)} oftype ${typeIn(draft, scope, type)};`;
}

function assignmentLayout(draft: Draft, { output, expression }: TransformParts): Layout {
  return `${output.name}: ${expressionSource(expression, draft.style.lineEnd)};`;
}
