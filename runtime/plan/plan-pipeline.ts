import type { PropertyValue } from '../../language/blocks/properties.ts';
import { propertyValueOf, UnusableValue } from '../../language/blocks/property-values.ts';
import { rootContext } from '../../language/evaluate/context.ts';
import { contextInside, propertiesOf } from '../../language/evaluate/properties.ts';
import type { Block, Pipeline } from '../../language/generated/ast.ts';
import { maxNesting } from '../../language/grammar/limits.ts';
import { descriptionOf, noDescription } from '../../language/model/block-description.ts';
import { ioTypeOf } from '../../language/model/block-type.ts';
import { innerChainOf } from '../../language/model/graph.ts';
import { inputsOfBlock } from '../../language/model/inputs.ts';
import type { Model } from '../../language/parse.ts';
import { limits } from '../limits.ts';
import { nameOf, locationOf, type BlockUse } from './block-use.ts';
import { fingerprintOf } from './fingerprint.ts';
import { inputProblem, textProblem, ruleProblem } from './plan-problem.ts';
import type { PipelinePlan, PlannedBlock, PlannedComposite, PlannedSource, PlanProblem } from './plan.ts';
import { runningOrder } from './running-order.ts';

export interface PlanOptions {
  parameters?: Record<string, string>;
  /** Also plans the blocks that are in no pipe, which a run leaves out. */
  unpiped?: boolean;
  /** What `today()` gives, so that it is the same for all pipelines of a run. */
  today?: string;
}

/** The names of the file's own pipelines, in its order. */
export function selectedPipelines(model: Model, selection?: string[] | RegExp): string[] {
  const names = pipelinesOf(model).map(({ name }) => name);
  if (!selection) return names;
  return names.filter((name) =>
    Array.isArray(selection) ? selection.includes(name) : name.search(selection) >= 0,
  );
}

/** The model may have errors: a block that they concern gets a `planProblem`. An unknown name gives no blocks. */
export function planPipeline(model: Model, name: string, options: PlanOptions = {}): PipelinePlan {
  const plan: PipelinePlan = { name, blocks: [], composites: [] };
  const pipeline = pipelinesOf(model).find((known) => known.name === name);
  const context = rootContext(options.parameters, options.today);
  const outputs = new Map<Block, PlannedBlock>();
  for (const { block, pipes } of pipeline ? runningOrder(pipeline, options.unpiped ?? false) : []) {
    const sources = pipes.map(({ source, input = '' }) => ({
      input,
      name: source.name,
      block: outputs.get(source)!,
    }));
    outputs.set(block, addUse(plan, { block, context }, sources, 0));
  }
  return plan;
}

function pipelinesOf(model: Model): Pipeline[] {
  return model.ast.elements.filter((element) => element.$type === 'Pipeline');
}

/** Gives the planned block whose output is that of the use. */
function addUse(plan: PipelinePlan, use: BlockUse, sources: PlannedSource[], depth: number): PlannedBlock {
  const type = use.block.type?.ref;
  let planProblem = textProblem(use);
  if (type?.kind === 'composite' && !planProblem) {
    const chain = innerChainOf(type);
    if (chain.length > 0 && depth < maxNesting && plan.blocks.length < limits.blocks) {
      const composite: PlannedComposite = { name: nameOf(use), type: type.name, blocks: [] };
      const first = plan.blocks.length;
      const context = contextInside(use.block, use.context);
      plan.composites.push(composite);
      let before: Omit<PlannedSource, 'input'>[] = sources;
      for (const block of chain) {
        const input = inputsOfBlock(block)[0]?.name ?? '';
        const piped = before.map((source) => ({ ...source, input }));
        before = [
          { name: block.name, block: addUse(plan, { block, context, outer: use }, piped, depth + 1) },
        ];
      }
      composite.blocks = plan.blocks.slice(first);
      return before[0]!.block;
    }
    const message =
      chain.length > 0 ? `The pipeline holds more than ${limits.blocks} blocks.` : 'It holds no block.';
    planProblem = { message, needsSetup: false };
  }
  const planned = plannedBlock(use, sources, planProblem);
  plan.blocks.push(planned);
  return planned;
}

function plannedBlock(use: BlockUse, sources: PlannedSource[], known: PlanProblem | undefined): PlannedBlock {
  const { block, context } = use;
  const type = block.type?.ref?.name ?? block.type?.$refText ?? '';
  const input = ioTypeOf(block.type?.ref, 'input') ?? 'None';
  const values = propertiesOf(block, context);
  const properties: Record<string, PropertyValue> = {};
  let planProblem = known ?? inputProblem(block, sources) ?? ruleProblem(block, values);
  for (const [property, value] of planProblem ? [] : Object.entries(values)) {
    try {
      properties[property] = propertyValueOf(value, context);
    } catch (error) {
      if (!(error instanceof UnusableValue)) throw error;
      planProblem ??= {
        message: `${property} cannot be used. ${error.message}`,
        property,
        needsSetup: false,
      };
    }
  }
  return {
    name: nameOf(use),
    type,
    description: block.type?.ref ? descriptionOf(block.type.ref) : noDescription,
    input,
    output: ioTypeOf(block.type?.ref, 'output') ?? 'None',
    sources,
    properties,
    get fingerprint() {
      return fingerprintOf(type, values, context);
    },
    planProblem,
    locationOf: (property, offset) => locationOf(use, property, offset),
  };
}
