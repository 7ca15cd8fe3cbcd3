import type { OverwrittenSource } from '../../language/model/file-uses.ts';
import { connectedParts } from '../plan/connected-parts.ts';
import { BlockRun, type Environment } from './block-run.ts';
import type { PipelinePlan, PlannedComposite } from '../plan/plan.ts';
import type { BlockReport, BlockStatus, PipelineReport, RunProgress } from '../report.ts';
import { RiskGate, type RiskOptions } from './risk-gate.ts';
import { GraphRun, type GraphOptions } from './graph-run.ts';

export interface PipelineOptions extends GraphOptions, RiskOptions {
  /** This pipeline's loaders that aim at a file which the run reads. */
  overwritten: OverwrittenSource[];
  onProgress?: (progress: RunProgress) => void;
  keepRejected?: boolean;
}

const progressMilliseconds = 250;

export async function runPipeline(
  plan: PipelinePlan,
  environment: Environment,
  options: PipelineOptions,
): Promise<PipelineReport> {
  const started = performance.now();
  const runs = plan.blocks.map((block) => new BlockRun(block, environment));
  for (const { writer, message } of options.overwritten)
    runs
      .find(({ block }) => block.name === writer.name)
      ?.warn(message, writer.property, { kind: 'overwrites-source' });
  const runOf = new Map(runs.map((run) => [run.block, run]));
  const gate = new RiskGate(plan.name, runs, options);
  const reports = (): BlockReport[] =>
    withComposites(
      plan,
      runs.map(({ report }) => structuredClone(report)),
    );
  const { onProgress } = options;
  const tell = (): void => onProgress?.({ pipeline: plan.name, blocks: reports() });
  const ticker = onProgress && setInterval(tell, progressMilliseconds);
  const ended = (status: BlockStatus): boolean => runs.some(({ report }) => report.status === status);

  try {
    tell();
    // One part after another, since a later one may read what an earlier one wrote.
    for (const blocks of connectedParts(plan.blocks, ({ sources }) => sources.map(({ block }) => block))) {
      const part = blocks.map((block) => runOf.get(block)!);
      if (ended('failed') || gate.isShut) part.forEach((run) => run.skip());
      else await new GraphRun(part, gate, options).run();
    }
    gate.failRefused();
  } finally {
    clearInterval(ticker);
    await environment.engine?.close();
    environment.temporaryFiles.removeAll();
  }

  for (const { report, rejected } of runs) {
    if (!options.keepRejected || report.rejected === 0) continue;
    report.firstRejected = { columns: rejected.columns, rows: rejected.rows };
  }
  tell();
  const status = ended('failed') ? 'failed' : ended('stopped') ? 'stopped' : 'done';
  return { name: plan.name, status, milliseconds: performance.now() - started, blocks: reports() };
}

/** Takes a report for each of the plan's blocks, and puts one for each composite before its inner blocks. */
function withComposites(plan: PipelinePlan, reports: BlockReport[]): BlockReport[] {
  // A block's clock runs backwards while it waits for its input.
  for (const report of reports) report.milliseconds = Math.max(0, report.milliseconds);
  return plan.blocks.flatMap((block, index) => [
    ...plan.composites
      .filter((composite) => composite.blocks[0] === block)
      .map((composite) => compositeReport(composite, reports.slice(index, index + composite.blocks.length))),
    reports[index]!,
  ]);
}

function compositeReport({ name, type }: PlannedComposite, inner: BlockReport[]): BlockReport {
  const { rowsOut, bytesOut, bytesTotal, wrote, status } = inner.at(-1)!;
  const statuses = inner.map((report) => report.status);
  const firstRejected = inner.find((report) => report.firstRejected)?.firstRejected;
  const leftOut = inner.reduce((sum, report) => sum + (report.leftOut ?? 0), 0);
  return {
    name,
    type,
    status:
      (['failed', 'stopped', 'running'] as const).find((telling) => statuses.includes(telling)) ?? status,
    rowsIn: inner[0]!.rowsIn,
    rowsOut,
    bytesOut,
    bytesTotal,
    rejected: inner.reduce((sum, report) => sum + report.rejected, 0),
    reasons: inner.flatMap((report) => report.reasons),
    ...(leftOut > 0 && { leftOut }),
    firstRejected,
    milliseconds: inner.reduce((sum, report) => sum + report.milliseconds, 0),
    problems: inner.flatMap((report) => report.problems),
    wrote,
  };
}
