import type * as ast from '../../generated/ast.ts';
import { ioTypeOf } from '../../model/block-type.ts';
import { blockAt, blocksOf, pipesInto, pipesOf, type Pipe } from '../../model/graph.ts';
import { inputAt, inputsOfBlock, pipesIntoInput } from '../../model/inputs.ts';
import { namesIn } from '../../scope/names.ts';
import { findIn } from '../../scope/scope.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { at, type Report } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkInputs } from './inputs.ts';

const sideOf = (block: ast.Block | undefined, direction: 'input' | 'output'): string | undefined =>
  ioTypeOf(block?.type?.ref, direction);

/** For a message: the block, or its input if it has several. */
function entrance(end: ast.PipeEnd): string {
  const block = `"${end.target.$refText}"`;
  return inputsOfBlock(blockAt(end)).length > 1 ? `the input "${inputAt(end)?.name}" of ${block}` : block;
}

function checkPipe({ from, to }: Pipe, { report }: Validation): void {
  const [source, target] = [blockAt(from), blockAt(to)];
  const [gives, takes] = [sideOf(source, 'output'), inputAt(to)?.type];
  if (gives === 'None')
    report('pipe-type', `Nothing comes out of "${source!.name}", so no pipe can leave it.`, from);
  if (takes === 'None')
    report('pipe-type', `"${target!.name}" gets its data by itself, so no pipe can enter it.`, to);
  if (gives && takes && gives !== takes && gives !== 'None' && takes !== 'None') {
    const message = `"${source!.name}" gives a ${gives}, but ${entrance(to)} takes a ${takes}.`;
    report('pipe-type', message, from);
    report('pipe-type', message, to);
  }
  if (target) checkShared(target, { from, to }, report);
}

function checkShared(block: ast.Block, { from, to }: Pipe, report: Report): void {
  const input = inputAt(to);
  const pipes = input || to.input === undefined ? pipesIntoInput(block, input) : [];
  // Of a type that is unknown, only pipes that name no input are known to enter the same.
  if (pipes.length < 2 || (!input && pipes.some((pipe) => pipe.to.input !== undefined))) return;
  if (input?.many) {
    if (pipes.find((pipe) => pipe.from.target.$refText === from.target.$refText)?.to !== to)
      report(
        'several-inputs',
        `"${from.target.$refText}" already feeds ${entrance(to)}. Remove one of the pipes.`,
        to,
      );
    return;
  }
  const inputs = inputsOfBlock(block);
  const free = inputs.slice(1).find((other) => pipesIntoInput(block, other).length === 0);
  const advice = free
    ? `To feed its input "${free.name}", write \`${block.name}.${free.name}\`.`
    : `${inputs.length > 1 ? 'An input' : 'A block'} takes only one.`;
  report('several-inputs', `More than one pipe enters ${entrance(to)}. ${advice}`, to);
}

/** Walks against the pipes, depth first. A pipe from a block that is on the way closes a circle. */
function checkCycles(pipeline: ast.Pipeline, { report }: Validation): void {
  const done = new Set<ast.Block>();
  const inCircles = new Set<ast.Block>();
  for (const start of blocksOf(pipeline)) {
    if (done.has(start)) continue;
    /** Each block with the index of the pipe by which the walk has left it. */
    const way = [{ block: start, index: -1 }];
    const positions = new Map([[start, 0]]);
    for (let last = way.at(-1); last; last = way.at(-1)) {
      const pipe = pipesInto(last.block)[++last.index];
      const source = pipe && blockAt(pipe.from);
      if (!pipe) {
        done.add(way.pop()!.block);
      } else if (!source || done.has(source)) {
        continue;
      } else if (!positions.has(source)) {
        positions.set(source, way.push({ block: source, index: -1 }) - 1);
      } else if (!inCircles.has(source) && !inCircles.has(last.block)) {
        const circle = way.slice(positions.get(source));
        for (const { block } of circle) inCircles.add(block);
        // The one that is written last is the likeliest to be the mistake.
        const latest = circle
          .map(({ block, index }) => pipesInto(block)[index]!.to)
          .reduce((one, other) => (other.$cstNode!.offset > one.$cstNode!.offset ? other : one));
        report(
          'pipe-cycle',
          `The pipes run in a circle through "${source.name}". Remove one of them.`,
          latest,
        );
      }
    }
  }
}

function checkConnections(pipeline: ast.Pipeline, { report }: Validation): void {
  const pipes = pipesOf(pipeline);
  const blocks = blocksOf(pipeline);
  const hasStart =
    blocks.some((block) => (sideOf(block, 'input') ?? 'None') === 'None') ||
    pipes.some(({ from }) => !from.target.ref || pipesInto(from.target.ref).length === 0);
  if (!hasStart) {
    const message = `"${pipeline.name}" needs a block that gets data, such as a LocalFileExtractor or an HttpExtractor.`;
    report('no-extractor', message, at(pipeline, 'name'));
  }
  // A misspelt name in a pipe has its own message, and is why a block seems loose.
  if (pipes.some(({ from, to }) => !from.target.ref || !to.target.ref)) return;
  const leaving = new Set(pipes.map(({ from }) => from.target.ref));
  for (const block of blocks) {
    if (findIn(namesIn(pipeline), block.name, ['Block']) !== block) continue;
    const lacksInput = (sideOf(block, 'input') ?? 'None') !== 'None' && pipesInto(block).length === 0;
    const lacksOutput = (sideOf(block, 'output') ?? 'None') !== 'None' && !leaving.has(block);
    if (!lacksInput && !lacksOutput) continue;
    const message = !lacksInput
      ? `No pipe leaves "${block.name}", so what it gives is not used.`
      : lacksOutput
        ? `"${block.name}" is not connected, so it does not run.`
        : `No pipe enters "${block.name}", so it gets no data.`;
    report('unconnected-block', message, at(block, 'name'));
  }
}

export const pipelineChecks: Checks = {
  Pipeline(pipeline, validation) {
    for (const pipe of pipesOf(pipeline))
      if (!hasSyntaxError(pipe.from.$container)) checkPipe(pipe, validation);
    checkInputs(pipeline, validation.report);
    checkCycles(pipeline, validation);
    if (!hasSyntaxError(pipeline)) checkConnections(pipeline, validation);
  },
};
