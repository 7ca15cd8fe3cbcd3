import { columnFlowOf } from '../blocks/column-flow.ts';
import type { TableColumn } from '../blocks/column.ts';
import { formulaOf } from '../formula/formula-of.ts';
import type { Block, BlockTypePort, JayveeFile } from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { missingProperties, portOf } from '../model/block-type.ts';
import { sourcesOfEach, staticFileUsesIn } from '../model/file-uses.ts';
import {
  blockAt,
  blocksOf,
  graphsOf,
  pipeAsWritten,
  pipesOf,
  type Graph,
  type Pipe,
} from '../model/graph.ts';
import { inputsOfBlock, takesSeveralPipes } from '../model/inputs.ts';
import { noteOf } from '../note.ts';
import type { Model } from '../parse.ts';
import { normalPath } from '../sources/import-path.ts';
import { sourceOf } from '../sources/source.ts';
import type { Port, Value } from '../value.ts';
import { spellingIn } from './block-type-view.ts';
import type { BlockView, ColumnView, GraphView, PipeView, Problem } from './document-view.ts';
import { helpOf } from './help-of.ts';
import { propertyNameOf } from './problems-of.ts';
import { valueOf } from './value-of.ts';

/** The canvas shows these in its own, calm way. */
const setupCodes = new Set(['missing-properties', 'unconnected-block', 'missing-input']);

/** The file's graphs, then the composites from elsewhere that they use, by the names that blocks call them. */
export function shownGraphsOf({ ast }: Model): [name: string, graph: Graph][] {
  const shown = graphsOf(ast).map((graph): [string, Graph] => [graph.name, graph]);
  const names = new Set(shown.map(([name]) => name));
  // The list grows while it is walked, which reaches composites inside composites.
  for (const [, graph] of shown)
    for (const { type } of blocksOf(graph)) {
      if (type?.ref?.kind !== 'composite' || names.has(type.$refText)) continue;
      names.add(type.$refText);
      shown.push([type.$refText, type.ref]);
    }
  return shown;
}

function propertiesOf(block: Block, model: Model): Record<string, Value> {
  const entries = (block.body?.properties ?? [])
    .filter(({ name, value }) => name && value)
    .map((assignment): [string, Value] => {
      const name = propertyNameOf(assignment, model);
      const value = valueOf(assignment.value);
      return [name, name === 'inputColumns' && assignment.name === 'inputColumn' ? [value] : value];
    });
  return Object.fromEntries(entries);
}

// Blocks share their lists and columns, which keeps a long chain cheap to send to another thread.
const columnViewOf = memoize(({ name, type }: TableColumn): ColumnView => ({
  name,
  type: type.name,
  primitive: type.primitive,
}));
const columnViewsOf = memoize((columns: readonly TableColumn[]) => columns.map(columnViewOf));

function blockViewOf(block: Block, model: Model, problems: Problem[]): BlockView {
  const { input, inputs, output } = columnFlowOf(block);
  const formula = formulaOf(block);
  return {
    name: block.name,
    type: block.type?.$refText ?? '',
    note: noteOf(block),
    properties: propertiesOf(block, model),
    missing: missingProperties(block).map(({ name, $container }) =>
      spellingIn(model.syntax, $container, name),
    ),
    problems: problems
      .filter(
        ({ severity, code = '' }) =>
          (severity === 'error' || severity === 'warning') && !setupCodes.has(code),
      )
      .map(({ severity, message, property }) => ({ severity, message, ...(property && { property }) })),
    ...(input && { inputColumns: columnViewsOf(input) }),
    ...(output && { outputColumns: columnViewsOf(output) }),
    ...(takesSeveralPipes(block) && {
      inputTables: inputs.map(({ columns, ...pipe }) => ({
        ...pipe,
        ...(columns && { columns: columnViewsOf(columns) }),
      })),
    }),
    ...(formula !== undefined && { formula }),
  };
}

function pipeViewOf(pipe: Pipe): PipeView {
  const { input, ...ends } = pipeAsWritten(pipe);
  return input === undefined || input === inputsOfBlock(blockAt(pipe.to))[0]?.name
    ? ends
    : { ...ends, input };
}

const portViewOf = (port: BlockTypePort | undefined): Port => ({
  name: port?.name ?? '',
  type: port?.type?.$refText ?? 'None',
});

const sourceViewsIn = memoize((file: JayveeFile) => {
  const views = new Map<Graph, GraphView['sources']>();
  for (const { pipeline, sources } of sourcesOfEach(staticFileUsesIn(file), normalPath))
    if (sources.size > 0)
      views.set(
        pipeline,
        Array.from(sources.values(), ({ path, block }) => ({ path, block: block.name })),
      );
  return views;
});

export function graphViewOf(name: string, graph: Graph, model: Model, problems: Problem[]): GraphView {
  const origin = sourceOf(graph)?.origin ?? 'file';
  const sources = sourceViewsIn(model.ast).get(graph);
  const byBlock = Map.groupBy(
    problems.filter((problem) => problem.graph === name),
    ({ block }) => block,
  );
  return {
    kind: graph.$type === 'Pipeline' ? 'pipeline' : 'composite',
    name,
    origin,
    note: origin === 'file' ? noteOf(graph) : helpOf(graph).text,
    blocks: blocksOf(graph).map((block) => blockViewOf(block, model, byBlock.get(block.name) ?? [])),
    pipes: pipesOf(graph)
      .map(pipeViewOf)
      .filter(({ from, to }) => from && to),
    ...(sources && { sources }),
    ...(graph.$type === 'BlockTypeDefinition' && {
      ports: { input: portViewOf(portOf(graph, 'input')), output: portViewOf(portOf(graph, 'output')) },
    }),
  };
}
