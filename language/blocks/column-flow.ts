import { staticContext, type Context } from '../evaluate/context.ts';
import { contextInside } from '../evaluate/properties.ts';
import type * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { descriptionOf } from '../model/block-description.ts';
import { ioTypeOf } from '../model/block-type.ts';
import { tagOf } from '../model/documentation.ts';
import { blockAt, innerChainOf, pipesInto } from '../model/graph.ts';
import { inputsOfBlock, pipesIntoInput, type Input } from '../model/inputs.ts';
import { declarationBehind } from '../model/redeclaration.ts';
import { sourceOf } from '../sources/source.ts';
import type { ColumnEffect, ColumnEffects, ColumnInput, PlacedColumnProblem } from './column-effect.ts';
import { columnEffects } from './column-effects.ts';
import type { TableColumn } from './column.ts';
import type { Properties } from './properties.ts';
import { knownPropertiesOf } from './property-values.ts';

type Columns = readonly TableColumn[] | undefined;

export type ArrivingTable = Omit<ColumnInput, 'columns'> & { columns: Columns };

/** The columns that arrive at a block and leave it. Each is unset where the text does not tell. */
export interface ColumnFlow {
  /** At its first input: a join's main table, or the first of a stack. */
  input: Columns;
  /** One for each pipe, in the order of a `ColumnContext`. */
  inputs: readonly ArrivingTable[];
  output: Columns;
  /** What the block, or one inside it, asks of columns that cannot give it. */
  problems: (PlacedColumnProblem & { block: ast.Block })[];
}

/** Beyond these, the columns count as unknown, so that no text makes the work explode. */
const maxColumns = 2000;
const maxInnerBlocks = 500;

const flows = new WeakMap<ast.Block, ColumnFlow>();

/** Walks against the pipes without recursion. In a circle, what comes from a block on the way is unknown. */
export function columnFlowOf(block: ast.Block): ColumnFlow {
  const known = flows.get(block);
  if (known) return known;
  const way = [{ block, pipes: pipesInto(block), next: 0 }];
  flows.set(block, unknownFlow);
  for (let last = way.at(-1); last; last = way.at(-1)) {
    const pipe = last.pipes[last.next++];
    const source = pipe && blockAt(pipe.from);
    if (!pipe) flows.set(last.block, flowThrough(way.pop()!.block));
    else if (source && !flows.has(source)) {
      flows.set(source, unknownFlow);
      way.push({ block: source, pipes: pipesInto(source), next: 0 });
    }
  }
  return flows.get(block)!;
}

const unknownFlow: ColumnFlow = { input: undefined, inputs: [], output: undefined, problems: [] };

function flowThrough(block: ast.Block): ColumnFlow {
  const declared = inputsOfBlock(block);
  const inputs: ArrivingTable[] = [];
  for (const input of declared.length > 0 ? declared : [undefined])
    for (const { from } of pipesIntoInput(block, input)) {
      const source = blockAt(from);
      const columns = source && flows.get(source)?.output;
      inputs.push({ input: input?.name ?? '', block: from.target?.$refText ?? '', columns });
    }
  const walk = newWalk(block);
  const output = columnsAfter(block, inputs, staticContext, walk, 0);
  return { input: mainColumns(declared[0], inputs), inputs, output, problems: walk.problems };
}

function mainColumns(main: Input | undefined, [first, second]: readonly ArrivingTable[]): Columns {
  const isMain = first?.input === (main?.name ?? '');
  return isMain && (main?.many || second?.input !== first.input) ? first.columns : undefined;
}

/** None unless each input for tables has the pipes that it needs, and their columns are known. */
function knownInputs(block: ast.Block, arriving: readonly ArrivingTable[]): ColumnInput[] | undefined {
  const known: ColumnInput[] = [];
  for (const { name, type, many } of inputsOfBlock(block)) {
    const pipes = arriving.filter(({ input }) => input === name);
    if (type === 'Table' && (many ? arriving.length === 0 : pipes.length !== 1)) return undefined;
    for (const pipe of pipes) {
      const columns = type === 'Table' ? pipe.columns : [];
      if (!columns || columns.length > maxColumns) return undefined;
      known.push({ input: name, block: pipe.block, columns });
    }
  }
  return known;
}

interface Walk {
  problems: ColumnFlow['problems'];
  blocksLeft: number;
  ofExtensions: ColumnEffects | undefined;
}

function columnsAfter(
  block: ast.Block,
  arriving: readonly ArrivingTable[],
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
    let columns = mainColumns(inputsOfBlock(block)[0], arriving);
    let feeder = inputsOfBlock(block)[0]?.name ?? '';
    for (const inner of innerChainOf(type)) {
      const input = inputsOfBlock(inner)[0]?.name ?? '';
      columns = columnsAfter(inner, [{ input, block: feeder, columns }], inside, walk, depth + 1);
      feeder = inner.name;
    }
    return columns;
  }
  const effect = effectOf(type, walk);
  const inputs = effect && knownInputs(block, arriving);
  if (!inputs) return undefined;
  return effect(inputs[0]?.columns ?? [], {
    inputs,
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

/** What a block would give if it got these tables. */
export function columnsBehind(block: ast.Block, arriving: readonly ArrivingTable[]): Columns {
  return columnsAfter(block, arriving, staticContext, newWalk(block), 0);
}

const newWalk = (block: ast.Block): Walk => ({
  problems: [],
  blocksLeft: maxInnerBlocks,
  ofExtensions: sourceOf(block)?.columnEffects,
});
