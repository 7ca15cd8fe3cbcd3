import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { tagOf } from './documentation.ts';
import { blockAt, pipesInto, type Pipe } from './graph.ts';

/** Where pipes enter a block. */
export interface Input {
  name: string;
  /** The name of the IO type, if it is known. */
  type: string | undefined;
  /** It takes any number of pipes, and not exactly one. */
  many: boolean;
  port: ast.BlockTypePort;
}

/** In the order of their declaration. A pipe that names none enters the first. */
export const inputsOf = memoize((type: ast.BlockTypeDefinition): readonly Input[] =>
  type.elements.flatMap((port) => {
    if (port.$type !== 'BlockTypePort' || port.direction !== 'input' || port.name === undefined) return [];
    const many = type.kind === 'builtin' && tagOf(port, 'many') !== undefined;
    return [{ name: port.name, type: port.type?.ref?.name, many, port }];
  }),
);

/** Empty if the block's type is unknown. */
export const inputsOfBlock = (block: ast.Block | undefined): readonly Input[] =>
  block?.type?.ref ? inputsOf(block.type.ref) : [];

export const takesSeveralPipes = (block: ast.Block): boolean =>
  inputsOfBlock(block).some(({ many }, index) => many || index > 0);

/** The input that a pipe enters at its end `to`. None at a composite's port, or if type or name is unknown. */
export function inputAt(to: ast.PipeEnd): Input | undefined {
  const inputs = inputsOfBlock(blockAt(to));
  return to.input === undefined ? inputs[0] : inputs.find(({ name }) => name === to.input);
}

const pipesByInput = memoize((block: ast.Block) => Map.groupBy(pipesInto(block), ({ to }) => inputAt(to)));

/** In the order in which they are written. */
export function pipesIntoInput(block: ast.Block, input: Input | undefined): readonly Pipe[] {
  const pipes = pipesInto(block);
  // Nearly every block has one pipe, and a map for each shows in the time that validation takes.
  if (pipes.length === 1) return inputAt(pipes[0]!.to) === input ? pipes : [];
  return pipesByInput(block).get(input) ?? [];
}
