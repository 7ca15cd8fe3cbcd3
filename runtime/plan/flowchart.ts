import type { Model } from '../../language/parse.ts';
import { planPipeline, selectedPipelines } from './plan-pipeline.ts';
import type { PipelinePlan } from './plan.ts';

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
  blocks.forEach(({ source }, index) => {
    if (source) add(`${id}b${blocks.indexOf(source)} -->|${source.output}| ${id}b${index}`);
  });
  return [...lines, '  end'];
}
