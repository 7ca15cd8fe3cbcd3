import { staticContext, type Context } from '../evaluate/context.ts';
import { contextInside, propertiesOf } from '../evaluate/properties.ts';
import type { Evaluated } from '../evaluate/values.ts';
import * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { closestName, didYouMean } from '../suggestion.ts';
import { convertsTo, describeType, type Column } from '../types/type.ts';
import { builtinNameOf, ioTypeOf } from './block-type.ts';
import { blockAt, innerChainOf, pipesInto } from './graph.ts';
import { inputsOf, outputOf } from './transform.ts';
import { fieldsOf, typeOf, typeOfDefinition } from './value-type.ts';

type Columns = readonly Column[] | undefined;

export interface ColumnProblem {
  code: 'unknown-column' | 'column-type';
  message: string;
  name: string;
  suggestion?: string | undefined;
}

/** The columns that arrive at a block and leave it. Each is unset where the text does not tell. */
export interface ColumnFlow {
  input: Columns;
  output: Columns;
  /** What the block, or one inside it, asks of columns that cannot give it. */
  problems: ColumnProblem[];
}

/** Beyond these, the columns count as unknown, so that no text makes the work explode. */
const maxColumns = 2000;
const maxInnerBlocks = 500;

const flows = new WeakMap<ast.Block, ColumnFlow>();

function sourceBlockOf(block: ast.Block): ast.Block | undefined {
  const [pipe, second] = pipesInto(block);
  return pipe && !second ? blockAt(pipe.from) : undefined;
}

export function columnFlowOf(block: ast.Block): ColumnFlow {
  const upstream = new Set<ast.Block>();
  let known: ast.Block | undefined = block;
  for (; known && !flows.has(known) && !upstream.has(known); known = sourceBlockOf(known))
    upstream.add(known);
  let input = known && flows.get(known)?.output;
  for (const next of [...upstream].reverse()) {
    const walk: Walk = { problems: [], blocksLeft: maxInnerBlocks };
    const output = columnsAfter(next, input, staticContext, walk, 0);
    flows.set(next, { input, output, problems: walk.problems });
    input = output;
  }
  return flows.get(block)!;
}

interface Walk {
  problems: ColumnProblem[];
  blocksLeft: number;
}

function columnsAfter(
  block: ast.Block,
  input: Columns,
  context: Context,
  walk: Walk,
  depth: number,
): Columns {
  const type = block.type?.ref;
  if (!type || walk.blocksLeft-- <= 0 || depth > maxNesting) return undefined;
  if (type.kind === 'composite') {
    const output = ioTypeOf(type, 'output');
    if (output !== 'Table' && output !== 'None') return undefined;
    const inside = contextInside(block, context);
    let columns = input;
    for (const inner of innerChainOf(type)) columns = columnsAfter(inner, columns, inside, walk, depth + 1);
    return columns;
  }
  const name = builtinNameOf(block);
  if (name === 'TableInterpreter') return declaredColumns(propertiesOf(block, context).columns);
  return name === 'TableTransformer' && input ? transformed(block, input, context, walk.problems) : undefined;
}

export const isColumn = (value: Evaluated): value is Column =>
  typeof value === 'object' && value !== null && !('$type' in value) && 'type' in value;

function declaredColumns(columns: Evaluated): Columns {
  if (Array.isArray(columns)) return columns.length > 0 && columns.every(isColumn) ? columns : undefined;
  const type = ast.isValueTypeDefinition(columns) ? typeOfDefinition(columns) : undefined;
  return type?.kind === 'user' ? fieldsOf(type) : undefined;
}

function transformed(
  block: ast.Block,
  input: readonly Column[],
  context: Context,
  problems: ColumnProblem[],
): Columns {
  const { inputColumns, outputColumn, uses } = propertiesOf(block, context);
  const transform = ast.isTransformDefinition(uses) ? uses : undefined;
  const names = Array.isArray(inputColumns) ? inputColumns : [];
  const ports = transform && inputsOf(transform).length === names.length ? inputsOf(transform) : [];
  for (const [position, name] of names.entries()) {
    const problem = typeof name === 'string' && problemWith(name, input, ports[position]);
    if (problem && !problems.some((known) => known.name === name)) problems.push(problem);
  }
  const type = transform && typeOf(outputOf(transform)?.type);
  if (typeof outputColumn !== 'string' || !type || input.length > maxColumns) return undefined;
  const position = input.findIndex((column) => column.name === outputColumn);
  if (position < 0) return [...input, { name: outputColumn, type }];
  return input[position]!.type === type ? input : input.with(position, { name: outputColumn, type });
}

function problemWith(
  name: string,
  input: readonly Column[],
  port: ast.TransformPort | undefined,
): ColumnProblem | undefined {
  const column = input.find((candidate) => candidate.name === name);
  if (!column) {
    const names = input.map((candidate) => candidate.name);
    const suggestion = closestName(name, names);
    const listed =
      names
        .slice(0, 8)
        .map((known) => `"${known}"`)
        .join(', ') + (names.length > 8 ? ' and more' : '');
    const message = `The table has no column "${name}".${didYouMean(suggestion) || ` It has ${listed}.`}`;
    return { code: 'unknown-column', message, name, suggestion };
  }
  const wanted = typeOf(port?.type);
  if (!wanted || convertsTo(column.type, wanted)) return undefined;
  const message = `The column "${name}" holds ${describeType(column.type, true)}, but ${port!.$container.name} needs ${describeType(wanted)} for "${port!.name}".`;
  return { code: 'column-type', message, name };
}
