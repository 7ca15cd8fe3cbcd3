import type { Properties } from '../../language/blocks/properties.ts';
import { noDescription, type BlockDescription } from '../../language/model/block-description.ts';
import type { RunProblem } from '../report.ts';

/** A pipeline with its composites opened up and its properties worked out. */
export interface PipelinePlan {
  name: string;
  /** In running order, so each block comes after its sources, and blocks that pipes connect stand together. */
  blocks: PlannedBlock[];
  /** Outer ones first. */
  composites: PlannedComposite[];
}

export interface PlannedBlock {
  /** `Csv` for a block of the pipeline, `Csv/Split` for one inside that composite. */
  name: string;
  type: string;
  description: BlockDescription;
  /** IO type names; `None` where there is no port. */
  input: string;
  output: string;
  /** One for each incoming pipe: by the order of its inputs, then of the pipes. */
  sources: PlannedSource[];
  properties: Properties;
  /** Equal for two blocks that do the same to the same input. It covers the definitions that they name. */
  fingerprint: string;
  /** Why it cannot run. */
  planProblem?: PlanProblem;
  /** Where a problem is to be shown: at the property that gave the value, else at the block. `offset` is inside a text. */
  locationOf(property?: string, offset?: number): SourceLocation;
}

export interface PlannedSource {
  /** The input that the pipe enters. */
  input: string;
  /** What the text calls the block that feeds it. For a composite, `block` is the last one inside. */
  name: string;
  block: PlannedBlock;
}

export interface PlanProblem {
  message: string;
  property?: string;
  /** A required property, a runtime parameter or the incoming pipe is not there yet. */
  needsSetup: boolean;
}

export type SourceLocation = Pick<RunProblem, 'file' | 'line' | 'column' | 'property'>;

export interface PlannedComposite {
  name: string;
  type: string;
  /** All inside it, at any depth. The last one's output is the composite's. */
  blocks: PlannedBlock[];
}

/** One of the library's blocks, to be run by itself on values that are all spelled out. */
export function loneBlock(type: string, properties: Properties): PlannedBlock {
  return {
    name: type,
    type,
    description: { ...noDescription, isLibrary: true },
    input: '',
    output: '',
    sources: [],
    properties,
    fingerprint: '',
    locationOf: (property) => ({ property }),
  };
}

/** Then a line alone does not tell where a row is from. */
export const hasSeveralInputs = ({ blocks }: PipelinePlan): boolean =>
  blocks.some(({ sources }) => sources.length > 1);
