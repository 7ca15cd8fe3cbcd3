import type { Model } from '../../language/parse.ts';
import { planPipeline, selectedPipelines } from './plan-pipeline.ts';
import type { PipelinePlan, PlannedSource } from './plan.ts';

/** The pipelines as a Mermaid flowchart. Nodes get ids of their own, since a block may be called `end`. */
export function flowchart(
  model: Model,
  options: { pipelines?: string[] | RegExp; parameters?: Record<string, string> },
): string {
  const lines = selectedPipelines(model, options.pipelines).flatMap((name, index) =>
    linesOf(planPipeline(model, name, { parameters: options.parameters, unpiped: true }), `p${index}`),
  );
  return ['flowchart TB', ...lines, ''].join('\n');
}

function linesOf({ name, blocks, composites }: PipelinePlan, id: string): string[] {
  const lines = [`  subgraph ${id} ["${name}"]`];
  let depth = 2;
  const add = (line: string): void => void lines.push('  '.repeat(depth) + line);
  const label = (part: { name: string; type: string }): string =>
    `["${part.name.split('/').at(-1)} (${part.type})"]`;

  blocks.forEach((block, index) => {
    for (const composite of composites.filter((known) => known.blocks[0] === block)) {
      add(`subgraph ${id}c${composites.indexOf(composite)} ${label(composite)}`);
      depth++;
    }
    add(`${id}b${index}${label(block)}`);
    for (let open = composites.filter((known) => known.blocks.at(-1) === block).length; open > 0; open--) {
      depth--;
      add('end');
    }
  });
  blocks.forEach(({ sources }, index) => {
    for (const source of sources)
      add(`${id}b${blocks.indexOf(source.block)} -->|${pipeLabel(source, sources)}| ${id}b${index}`);
  });
  return [...lines, '  end'];
}

/** Where several pipes enter a block, each says which input it enters, and its place among those of that input. */
function pipeLabel(source: PlannedSource, all: PlannedSource[]): string {
  const alike = all.filter(({ input }) => input === source.input);
  const name = alike.length < all.length ? [source.input] : [];
  const details = [...name, ...(alike.length > 1 ? [alike.indexOf(source) + 1] : [])];
  return details.length > 0 ? `${source.block.output}: ${details.join(' ')}` : source.block.output;
}
