// The inputs that pipes enter, in pipelines and in composites.
import type * as ast from '../../generated/ast.ts';
import { listed } from '../../listed.ts';
import { builtinNameOf } from '../../model/block-type.ts';
import { blockAt, blocksOf, pipesInto, pipesOf, type Graph } from '../../model/graph.ts';
import { inputAt, inputsOfBlock, pipesIntoInput } from '../../model/inputs.ts';
import { repeated } from '../../repeated.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { at, type Report } from '../report.ts';

export function checkInputs(graph: Graph, report: Report): void {
  const pipes = pipesOf(graph).filter(({ from }) => !hasSyntaxError(from.$container));
  const entered = new Set(pipes.map(({ to }) => to));
  for (const { from, to } of pipes) {
    if (from.input !== undefined && !entered.has(from)) {
      const message = `No pipe enters "${from.target.$refText}" here, so no input can be named. Remove \`.${from.input}\`.`;
      report('unknown-input', message, at(from, 'input'));
    }
    checkName(to, report);
  }
  for (const block of blocksOf(graph)) checkTableNames(block, report);
  // A misspelt name in a pipe has its own message, and may be why an input gets nothing.
  if (!hasSyntaxError(graph) && pipes.every(({ to }) => to.target.ref))
    for (const block of blocksOf(graph)) checkAllFed(block, report);
}

/** A query calls its tables by the names of their blocks. */
function checkTableNames(block: ast.Block, report: Report): void {
  const pipes = pipesInto(block);
  if (pipes.length < 2 || builtinNameOf(block) !== 'SQLQuery') return;
  for (const [first, ...others] of repeated(pipes, ({ from }) => from.target?.$refText.toLowerCase()))
    for (const { from } of others) {
      const [one, other] = [first!.from, from].map(({ target }) => target.$refText);
      const message = `SQL ignores letter case, so "${block.name}" cannot tell "${one}" from "${other}". Rename one of these blocks.`;
      if (one !== other) report('duplicate-name', message, at(from, 'target'));
    }
}

function checkName(end: ast.PipeEnd, report: Report): void {
  const { input: name, target } = end;
  if (name === undefined || inputAt(end)) return;
  if (target.ref?.$type === 'BlockTypePort') {
    const message = `"${target.$refText}" is not a block, so it has no inputs to choose from. Remove \`.${name}\`.`;
    return report('unknown-input', message, at(end, 'input'));
  }
  const names = inputsOfBlock(blockAt(end)).map((input) => input.name);
  if (names.length === 0) return;
  const suggestion = closestName(name, names);
  const advice =
    names.length === 1 ? ` It has only one, so \`.${name}\` can go.` : ` Its inputs are ${listed(names)}.`;
  const message = `"${target.$refText}" has no input "${name}".${didYouMean(suggestion) || advice}`;
  report('unknown-input', message, at(end, 'input'), { suggestion });
}

/** A block that no pipe enters does not run, which is only a warning. */
function checkAllFed(block: ast.Block, report: Report): void {
  if (pipesInto(block).length === 0 || pipesIntoInput(block, undefined).length > 0) return;
  const inputs = inputsOfBlock(block);
  // The message about a second pipe into one input already names the free one.
  if (inputs.some((input) => !input.many && pipesIntoInput(block, input).length > 1)) return;
  for (const [index, input] of inputs.entries()) {
    if (input.many || pipesIntoInput(block, input).length > 0) continue;
    const advice =
      block.$container.$type === 'Pipeline'
        ? `Add one, as in \`Other -> ${block.name}${index === 0 ? '' : `.${input.name}`};\`.`
        : 'A composite has only one chain, so this block belongs in a pipeline.';
    const message = `No pipe enters the input "${input.name}" of "${block.name}". ${advice}`;
    report('missing-input', message, at(block, 'name'));
  }
}
