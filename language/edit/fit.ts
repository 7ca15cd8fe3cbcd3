// Plain data in and out, with no Langium import, so that the canvas can ask while the user drags.
import { closestName, didYouMean } from '../suggestion.ts';
import type { BlockTypeView, GraphView, InputView, PipeView } from '../view/document-view.ts';

export interface WiredGraph extends Pick<GraphView, 'ports' | 'pipes'> {
  blocks: { name: string; type: string }[];
}

export type WiredType = Pick<BlockTypeView, 'name' | 'input' | 'inputs' | 'output'>;

/** As they are written, so `A -> B` is not `A -> B.default`. */
export const isSamePipe = (one: PipeView, other: PipeView | undefined): boolean =>
  one.from === other?.from && one.to === other.to && one.input === other.input;

/** Two inputs for the same kind of data, each for one pipe. */
export const canSwap = (inputs: readonly { type: string | undefined; many: boolean }[] = []): boolean =>
  inputs.length === 2 && inputs.every(({ type, many }) => !many && type === inputs[0]?.type);

export const ungroupable = (block: string): string =>
  `${block} has several inputs, and a composite has only one. Leave it out of the group.`;

export type Fit =
  | { fits: true }
  /** `gap` is there if only the kinds of data differ, so that `bridges` may help. `taken`: by another pipe. */
  | { fits: false; reason: string; gap?: { output: string; input: string }; taken?: true };

const ioWords: Record<string, string> = {
  None: 'nothing',
  File: 'a file',
  TextFile: 'lines of text',
  FileSystem: 'a folder of files',
  Workbook: 'a workbook',
  Sheet: 'a sheet',
  Table: 'a table',
};

export function ioInWords(io: string): string {
  return ioWords[io] ?? io;
}

/** What a block, or a port of a composite, takes and gives. Nothing if its type is unknown. */
export function endsOf(
  graph: WiredGraph,
  types: WiredType[],
  name: string,
): Omit<WiredType, 'name'> | undefined {
  const block = graph.blocks.find((candidate) => candidate.name === name);
  if (block) return types.find((type) => type.name === block.type);
  if (graph.ports?.input.name === name) return { input: 'None', output: graph.ports.input.type };
  if (graph.ports?.output.name === name) return { input: graph.ports.output.type, output: 'None' };
  return undefined;
}

/** Whether a pipe may lead from one block to another. `ignoring` is a pipe that is being moved. */
export function fitOf(
  graph: WiredGraph,
  types: WiredType[],
  { from, to, input: inputName }: PipeView,
  ignoring?: PipeView,
): Fit {
  const refuse = (reason: string): Fit => ({ fits: false, reason });
  const pipes = graph.pipes.filter((pipe) => !isSamePipe(pipe, ignoring));
  const output = endsOf(graph, types, from)?.output;
  const target = endsOf(graph, types, to);
  const inputs = target?.inputs ?? [];
  const inputFor = (name: string | undefined): InputView | undefined =>
    name === undefined ? inputs[0] : inputs.find((known) => known.name === name);
  const entered = inputFor(inputName);
  const input = entered?.type ?? target?.input;
  const entrance = inputs.length > 1 ? `The input "${entered?.title}" of ${to}` : to;
  // The chain of a composite starts and ends at its ports, even where they carry nothing.
  const atPort = from === graph.ports?.input.name || to === graph.ports?.output.name;

  if (from === to) return refuse('A block cannot feed itself.');
  if (from === graph.ports?.output.name || (output === 'None' && !atPort)) {
    return refuse(`${from} ends the pipeline, so nothing comes out of it.`);
  }
  if (to === graph.ports?.input.name || (input === 'None' && !atPort)) {
    return refuse(`${to} starts the pipeline, so nothing can go into it.`);
  }
  if (inputs.length > 0 && !entered) {
    const names = inputs.map(({ name }) => name);
    return refuse(`${to} has no input "${inputName}".${didYouMean(closestName(inputName ?? '', names))}`);
  }
  // In a composite a second pipe could only come from further down its one chain.
  const sources = pipes
    .filter(
      (pipe) => pipe.to === to && (graph.ports || inputs.length < 2 || inputFor(pipe.input) === entered),
    )
    .map((pipe) => pipe.from);
  if (sources.includes(from)) return refuse(`${from} and ${to} are already connected.`);
  if (sources.length > 0 && (!entered?.many || graph.ports)) {
    const rule =
      inputs.length > 1 || entered?.many ? 'It takes only one pipe.' : 'A block has only one input.';
    return {
      fits: false,
      reason: `${entrance} already gets its data from ${sources[0]}. ${rule}`,
      taken: true,
    };
  }
  if (leadsTo(pipes, to, from)) return refuse(`${to} comes before ${from}, so this would make a loop.`);
  if (graph.ports && pipes.some((pipe) => pipe.from === from)) {
    return refuse(`${from} already leads somewhere. The blocks of a composite cannot branch.`);
  }
  if (output === undefined || input === undefined || output === input) return { fits: true };
  return {
    fits: false,
    reason: `${from} gives ${ioInWords(output)}, but ${to} needs ${ioInWords(input)}.`,
    gap: { output, input },
  };
}

export function leadsTo(pipes: PipeView[], start: string, goal: string): boolean {
  const reached = new Set([start]);
  const outgoing = Map.groupBy(pipes, (pipe) => pipe.from);
  for (const name of reached) {
    for (const pipe of outgoing.get(name) ?? []) reached.add(pipe.to);
  }
  return reached.has(goal);
}

/**
 * The shortest ways from one kind of data to another, as the block types to put in between, best first.
 * A file becomes a sheet as CSV or as Excel, so there can be several; each starts with another block.
 */
export function bridges<Type extends WiredType & Pick<BlockTypeView, 'advanced'>>(
  types: Type[],
  gap: { output: string; input: string },
): Type[][] {
  const steps = types.filter(
    (type) => !type.advanced && type.input !== type.output && type.input !== 'None' && type.output !== 'None',
  );
  const shortestAfter = (first: Type): Type[] | undefined => {
    const ways = new Map([[first.output, [first]]]);
    for (const [io, way] of ways) {
      for (const step of steps) {
        const isNew = step.output !== gap.output && !ways.has(step.output);
        if (step.input === io && isNew) ways.set(step.output, [...way, step]);
      }
    }
    return ways.get(gap.input);
  };
  return steps
    .filter((step) => step.input === gap.output)
    .map(shortestAfter)
    .filter((way) => way !== undefined)
    .sort((a, b) => a.length - b.length);
}
