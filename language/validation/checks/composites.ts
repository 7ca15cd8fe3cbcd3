import type * as ast from '../../generated/ast.ts';
import { ioTypeOf, portOf } from '../../model/block-type.ts';
import { blockAt, blocksOf, chainsOf, pipesInto, pipesOf } from '../../model/graph.ts';
import { inputAt, takesSeveralPipes } from '../../model/inputs.ts';
import { repeated } from '../../repeated.ts';
import { kindNames } from '../../scope/names.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { at, type Report } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkInputs } from './inputs.ts';

function checkComposite(composite: ast.BlockTypeDefinition, { report }: Validation): void {
  if (composite.kind !== 'composite' || hasSyntaxError(composite)) return;
  const [input = 'input', output = 'output'] = [
    portOf(composite, 'input')?.name,
    portOf(composite, 'output')?.name,
  ];
  const form = `\`${input} -> Block -> ${output};\``;
  const chains = chainsOf(composite);
  const [chain] = chains;
  if (!chain)
    report(
      'composite-chain',
      `"${composite.name}" needs a chain from its input to its output: ${form}`,
      at(composite, 'name'),
    );
  else if (chains.length > 1)
    for (const each of chains)
      report(
        'composite-chain',
        `A composite has only one chain, which cannot branch.${adviceOnJoining(composite)}`,
        each,
      );
  else if (chain.ends.every(({ target }) => target.ref)) checkChain(chain, composite, form, report);

  const inner = composite.elements.filter(
    (element) => element.$type === 'Block' || element.$type === 'TransformDefinition',
  );
  for (const element of repeated(inner, ({ $type, name }) => `${$type} ${name}`).flat())
    report(
      'composite-advice',
      `More than one ${kindNames[element.$type]} is called "${element.name}". Only the first is used.`,
      at(element, 'name'),
    );
}

function adviceOnJoining(composite: ast.BlockTypeDefinition): string {
  const joining = blocksOf(composite).find(
    (block) => takesSeveralPipes(block) && pipesInto(block).length > 1,
  );
  return joining ? ` "${joining.name}" takes several tables, so it belongs in a pipeline.` : '';
}

function checkChain(
  chain: ast.PipeChain,
  composite: ast.BlockTypeDefinition,
  form: string,
  report: Report,
): void {
  const { ends } = chain;
  const misplaced = ends.find(({ target: { ref } }, index) => {
    const role = index === 0 ? 'input' : index === ends.length - 1 ? 'output' : undefined;
    return (ref?.$type === 'BlockTypePort' ? ref.direction : undefined) !== role;
  });
  if (misplaced || ends.length < 3)
    return report(
      'composite-chain',
      `The chain must run from the input through one or more blocks to the output: ${form}`,
      misplaced ?? chain,
    );

  checkInputs(composite, report);
  const pipes = pipesOf(composite);
  const betweenBlocks = pipes.filter(({ from, to }) => blockAt(from) && blockAt(to));
  for (const { to } of repeated(betweenBlocks, (pipe) => pipe.to.target.ref).flat())
    report(
      'several-inputs',
      `More than one pipe enters "${to.target.$refText}". In a composite, a block takes only one.`,
      to,
    );

  const carried = ({ target: { ref } }: ast.PipeEnd): string | undefined =>
    ref?.$type === 'Block' ? ioTypeOf(ref.type.ref, 'output') : ref?.type.ref?.name;
  for (const { from, to } of pipes) {
    const [gives, takes] = [carried(from), blockAt(to) ? inputAt(to)?.type : carried(to)];
    if (!gives || !takes || gives === takes) continue;
    report(
      'composite-advice',
      `"${from.target.$refText}" gives ${gives}, but "${to.target.$refText}" takes ${takes}.`,
      chain,
    );
    break;
  }
  const used = new Set(ends.map((end) => blockAt(end)?.name));
  for (const block of blocksOf(composite))
    if (!used.has(block.name))
      report(
        'unconnected-block',
        `"${block.name}" is not in the chain, so it does not run.`,
        at(block, 'name'),
      );
}

export const compositeChecks: Checks = { BlockTypeDefinition: checkComposite };
