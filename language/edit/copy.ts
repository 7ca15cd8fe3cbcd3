import type * as ast from '../generated/ast.ts';
import { blocksOf, pipeAsWritten, pipesOf, type Graph } from '../model/graph.ts';
import type { Model } from '../parse.ts';
import { render, type Layout } from '../print/layout.ts';
import { layoutOfChain } from '../print/print.ts';
import { styleOf } from '../print/style.ts';
import { parseSource } from '../sources/parse-source.ts';
import { isWhole } from '../tokens.ts';
import type { PipeView } from '../view/document-view.ts';
import { ChangeRefused } from './change.ts';
import { StatementCopier } from './draft/statement-copier.ts';
import { inlineProperty } from './draft/inline-property.ts';
import { blockNamed, graphNamed } from './draft/lookups.ts';
import { firstFree } from './draft/names.ts';
import { inputText } from './text/chain.ts';

/** A file of its own that holds these blocks, the pipes between them and the definitions that they need. */
export function copyBlocks(model: Model, graphName: string, names: string[]): string {
  const graph = graphNamed(model, graphName);
  const blocks = blocksNamed(graph, names);
  const taken = new Set([graph.name]);
  const copier = new StatementCopier({
    scope: parseSource('', undefined, 'file').ast,
    syntax: model.syntax,
    claim: (wish) => {
      const name = firstFree(wish, model.syntax, (other) => taken.has(other));
      taken.add(name);
      return name;
    },
    replaceProperty: inlineProperty,
  });
  const written = blocks.map((block) => copier.linesOf(block));
  const definitions = Object.groupBy(copier.takeDefinitions(), ({ definition }) =>
    definition.$container === graph ? 'inner' : 'outer',
  );
  const [inner, outer] = [definitions.inner, definitions.outer].map((some = []) =>
    some.map(({ lines }) => lines),
  );
  const chains = chainsOf(pipesAmong(graph, new Set(names))).map(layoutOfChain);
  const members: Layout[] = [...chains, ...[...written, ...(inner ?? [])].flatMap((lines) => ['', lines])];
  const pipeline: Layout = [
    `pipeline ${graph.name}`,
    { kind: 'braces', members: members.slice(chains.length > 0 ? 0 : 1) },
  ];
  const style = { ...styleOf(model.text), lineEnd: '\n' };
  return `${[pipeline, ...(outer ?? [])].map((layout) => render(layout, style)).join('\n\n')}\n`;
}

/** In the order of the text. */
export function blocksNamed(graph: Graph, names: string[]): ast.Block[] {
  if (names.length === 0) throw new ChangeRefused('Select at least one block.');
  const chosen = new Set(names.map((name) => blockNamed(graph, name)));
  const broken = [...chosen].find((block) => !isWhole(block));
  if (broken) throw new ChangeRefused(`${broken.name} is not finished. Mend it in the text first.`);
  return blocksOf(graph).filter((block) => chosen.has(block));
}

export const pipesAmong = (graph: Graph, names: ReadonlySet<string>): PipeView[] =>
  pipesOf(graph)
    .map(pipeAsWritten)
    .filter(({ from, to }) => names.has(from) && names.has(to));

/** Joins the pipes that follow each other. Gives each end as it is written. */
function chainsOf(pipes: PipeView[]): string[][] {
  const chains: string[][] = [];
  for (const [index, { from, to, input }] of pipes.entries()) {
    if (pipes[index - 1]?.to !== from) chains.push([from]);
    chains.at(-1)?.push(to + inputText(input));
  }
  return chains;
}
