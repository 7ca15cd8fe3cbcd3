import { staticContext, type Context } from '../evaluate/context.ts';
import { contextInside } from '../evaluate/properties.ts';
import type * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { descriptionOf } from '../model/block-description.ts';
import { ioTypeOf } from '../model/block-type.ts';
import { tagOf } from '../model/documentation.ts';
import { blockAt, innerChainOf, pipesInto } from '../model/graph.ts';
import { inputsOfBlock } from '../model/inputs.ts';
import { declarationBehind } from '../model/redeclaration.ts';
import { sourceOf } from '../sources/source.ts';
import type { ColumnEffect, ColumnEffects, PlacedColumnProblem } from './column-effect.ts';
import { columnEffects } from './column-effects.ts';
import type { TableColumn } from './column.ts';
import type { Properties } from './properties.ts';
import { knownPropertiesOf } from './property-values.ts';

type Columns = readonly TableColumn[] | undefined;

/** The columns that arrive at a block and leave it. Each is unset where the text does not tell. */
export interface ColumnFlow {
  input: Columns;
  output: Columns;
  /** What the block, or one inside it, asks of columns that cannot give it. */
  problems: (PlacedColumnProblem & { block: ast.Block })[];
}

/** Beyond these, the columns count as unknown, so that no text makes the work explode. */
const maxColumns = 2000;
const maxInnerBlocks = 500;

const flows = new WeakMap<ast.Block, ColumnFlow>();

/** None for a block with several inputs. */
function sourceBlockOf(block: ast.Block): ast.Block | undefined {
  const [pipe, second] = pipesInto(block);
  return pipe && !second && inputsOfBlock(block).length <= 1 ? blockAt(pipe.from) : undefined;
}

export function columnFlowOf(block: ast.Block): ColumnFlow {
  const upstream = new Set<ast.Block>();
  let known: ast.Block | undefined = block;
  for (; known && !flows.has(known) && !upstream.has(known); known = sourceBlockOf(known))
    upstream.add(known);
  let input = known && flows.get(known)?.output;
  for (const next of [...upstream].reverse()) {
    const walk = newWalk(next);
    const output = columnsAfter(next, input, staticContext, walk, 0);
    flows.set(next, { input, output, problems: walk.problems });
    input = output;
  }
  return flows.get(block)!;
}

interface Walk {
  problems: ColumnFlow['problems'];
  blocksLeft: number;
  ofExtensions: ColumnEffects | undefined;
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
  const effect = effectOf(type, walk);
  const given = ioTypeOf(type, 'input') === 'Table' ? input : [];
  if (!effect || !given || given.length > maxColumns) return undefined;
  return effect(given, {
    properties: knownPropertiesOf(block, context),
    report: (problem) => walk.problems.push({ ...problem, block }),
  });
}

function effectOf(type: ast.BlockTypeDefinition, walk: Walk): ColumnEffect<Properties> | undefined {
  const effects: ColumnEffects = descriptionOf(type).isLibrary ? columnEffects : (walk.ofExtensions ?? {});
  if (Object.hasOwn(effects, type.name)) return effects[type.name] as ColumnEffect<Properties>;
  return tagOf(declarationBehind(type), 'sameColumns') === undefined ? undefined : sameColumns;
}

const sameColumns: ColumnEffect<Properties> = (input) => (input.length > 0 ? input : undefined);

/** What a block would give if it got these columns. */
export function columnsBehind(block: ast.Block, input: Columns): Columns {
  return columnsAfter(block, input, staticContext, newWalk(block), 0);
}

const newWalk = (block: ast.Block): Walk => ({
  problems: [],
  blocksLeft: maxInnerBlocks,
  ofExtensions: sourceOf(block)?.columnEffects,
});
