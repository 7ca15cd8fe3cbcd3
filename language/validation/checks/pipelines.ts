import type * as ast from '../../generated/ast.ts';
import { ioTypeOf } from '../../model/block-type.ts';
import { blockAt, blocksOf, pipesInto, pipesOf, type Pipe } from '../../model/graph.ts';
import { namesIn } from '../../scope/names.ts';
import { findIn } from '../../scope/scope.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { at } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';

const sideOf = (block: ast.Block | undefined, direction: 'input' | 'output'): string | undefined =>
  ioTypeOf(block?.type?.ref, direction);

function checkPipe({ from, to }: Pipe, { report }: Validation): void {
  const [source, target] = [blockAt(from), blockAt(to)];
  const [gives, takes] = [sideOf(source, 'output'), sideOf(target, 'input')];
  if (gives === 'None')
    report('pipe-type', `Nothing comes out of "${source!.name}", so no pipe can leave it.`, from);
  if (takes === 'None')
    report('pipe-type', `"${target!.name}" gets its data by itself, so no pipe can enter it.`, to);
  if (gives && takes && gives !== takes && gives !== 'None' && takes !== 'None') {
    const message = `"${source!.name}" gives a ${gives}, but "${target!.name}" takes a ${takes}.`;
    report('pipe-type', message, from);
    report('pipe-type', message, to);
  }
  if (target && pipesInto(target).length > 1)
    report('several-inputs', `More than one pipe enters "${target.name}". A block takes only one.`, to);
}

function checkCycles(pipeline: ast.Pipeline, { report }: Validation): void {
  const reachedFrom = new Map<ast.Block, ast.Block>();
  for (const start of blocksOf(pipeline)) {
    let block: ast.Block | undefined = start;
    while (block && !reachedFrom.has(block)) {
      reachedFrom.set(block, start);
      const pipes: readonly Pipe[] = pipesInto(block);
      block = pipes.length === 1 ? blockAt(pipes[0]!.from) : undefined;
      if (block && reachedFrom.get(block) === start)
        report(
          'pipe-cycle',
          `The pipes run in a circle through "${block.name}". Remove one of them.`,
          lastPipeOfCycle(block),
        );
    }
  }
}

/** The one that is written last is the likeliest to be the mistake. */
function lastPipeOfCycle(start: ast.Block): ast.PipeEnd {
  let last = pipesInto(start)[0]!;
  for (let pipe = last; blockAt(pipe.from) !== start;) {
    pipe = pipesInto(blockAt(pipe.from)!)[0]!;
    if (pipe.to.$cstNode!.offset > last.to.$cstNode!.offset) last = pipe;
  }
  return last.to;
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
    checkCycles(pipeline, validation);
    if (!hasSyntaxError(pipeline)) checkConnections(pipeline, validation);
  },
};
