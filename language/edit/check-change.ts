import { z } from 'zod';
import { primitiveNames } from '../types/primitives.ts';
import { closestName, didYouMean } from '../suggestion.ts';
import type { Rule, Value } from '../value.ts';
import { ChangeRefused, type Change } from './change.ts';

const text = z.string();
const texts = z.array(text);
const optional = text.optional();
const flag = z.boolean().optional();
const bound = z.number().optional();

const value: z.ZodType<Value> = z.union(
  [
    text,
    z.number(),
    z.bigint().transform((number) => ({ expression: String(number) })),
    z.boolean(),
    z.array(z.lazy(() => value)),
    z.object({ column: text, type: text }),
    z
      .instanceof(RegExp)
      .refine((regex) => regex.flags === '')
      .transform((regex) => ({ regex: regex.source })),
    z.object({ regex: text }),
    z.object({ cells: text }),
    z.object({ reference: text }),
    z.object({ parameter: text }),
    z.object({ expression: text }),
    z.object({ formula: text }),
    z.object({ entries: z.array(z.object({ name: text, value: z.lazy(() => value) })) }),
  ],
  'expected a text, a finite number, true or false, a list, a regular expression without flags, or an object such as { column: "Count", type: "integer" }, { cells: "row 2" } or { parameter: "URL" }',
);

const listed = z.union([texts, z.array(z.number())], 'expected a list of texts or a list of numbers');
const rule: z.ZodType<Rule> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('range'), min: bound, max: bound, minExclusive: flag, maxExclusive: flag }),
  z.object({ kind: z.literal('oneOf'), values: listed }),
  z.object({ kind: z.literal('noneOf'), values: listed }),
  z.object({ kind: z.literal('length'), min: bound, max: bound }),
  z.object({ kind: z.literal('pattern'), regex: text }),
  z.object({ kind: z.literal('expression'), expression: text }),
]);

const port = z.object({ name: text, type: text });
const inGraph = { graph: text };
const onBlock = { graph: text, block: text };
const pipe = { graph: text, from: text, to: text, input: optional };
const definition = { name: text, graph: optional };
const kind = z.enum(['transform', 'valuetype', 'constraint']);

type Fields = { [Op in Change['op']]: Record<Exclude<keyof Extract<Change, { op: Op }>, 'op'>, z.ZodType> };

const fields: Fields = {
  addBlock: {
    ...inGraph,
    type: text,
    name: optional,
    properties: z.record(text, value).optional(),
    after: optional,
    before: optional,
    input: optional,
    splice: flag,
  },
  removeBlock: { ...onBlock, join: flag, tidy: flag },
  renameBlock: { ...onBlock, to: text },
  setProperty: { ...onBlock, property: text, value },
  removeProperty: { ...onBlock, property: text },
  setQuery: { ...onBlock, property: text, query: text },
  setNote: { ...onBlock, note: text },
  connect: { ...pipe, via: texts.optional() },
  disconnect: pipe,
  reconnect: { ...pipe, newFrom: text, newTo: text, newInput: optional },
  putOnPipe: { ...pipe, block: text },
  movePipe: { ...pipe, way: z.enum(['earlier', 'later']) },
  swapInputs: onBlock,
  paste: { ...inGraph, text },
  duplicate: { ...inGraph, blocks: texts },
  addPipeline: { name: optional },
  renameGraph: { ...inGraph, to: text },
  removeGraph: inGraph,
  addPipelinesFrom: { text },
  group: {
    ...inGraph,
    blocks: texts,
    type: text,
    name: optional,
    expose: z.array(z.object({ block: text, property: text, as: optional })).default([]),
  },
  ungroup: onBlock,
  setTransform: { ...definition, inputs: z.array(port), output: port, expression: text },
  setValueType: { ...definition, base: text, constraints: texts },
  setConstraint: { ...definition, on: text, rule },
  renameDefinition: { ...definition, kind, to: text },
  removeDefinition: { ...definition, kind },
  setFormula: { ...onBlock, formula: text, outputColumn: optional },
  calculateColumn: { ...inGraph, after: text, formula: text, outputColumn: text, name: optional },
  keepRows: { ...onBlock, column: text, rule, primitive: z.enum(primitiveNames).optional() },
  renameColumnUses: { ...onBlock, from: text, to: text },
  importName: { name: text, from: text },
  upgradeSyntax: {},
  batch: { changes: z.array(z.unknown()) },
};

/** Programs without types call `edit` too, so nothing about a change is taken on trust. */
export function checkChange(change: unknown): Change {
  const op: unknown = (change as { op?: unknown } | null | undefined)?.op;
  if (typeof op !== 'string')
    throw new ChangeRefused('A change is an object with an "op", such as "addBlock".');
  if (!Object.hasOwn(fields, op)) {
    throw new ChangeRefused(`There is no change "${op}".${didYouMean(closestName(op, Object.keys(fields)))}`);
  }
  const result = z.object(fields[op as Change['op']]).safeParse(change, { jitless: true });
  if (result.success) return { op, ...result.data } as Change;
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  throw new ChangeRefused(
    `"${path.join('.')}" of ${op} is wrong: ${message.replace('Invalid input: ', '')}.`,
  );
}
