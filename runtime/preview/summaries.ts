import type { PipelinePlan, PlannedBlock, PlannedComposite } from '../plan/plan.ts';
import { downloadKey, downloadOf, type FetchedCopy } from './downloads.ts';
import { dataOf, namesOf } from './preview-data.ts';
import type { BlockPreview, BlockPreviewSummary, PipelinePreview } from './preview.ts';
import type { SampledBlock } from './sampled-block.ts';

type SampledBlocks = Map<PlannedBlock, SampledBlock>;

export function pipelinePreview(
  plan: PipelinePlan,
  sampledBlocks: SampledBlocks,
  fetched: Record<string, FetchedCopy>,
): PipelinePreview {
  const summaries = new Map(
    plan.blocks.map((block) => [block, blockSummary(block, sampledBlocks.get(block)!, fetched)]),
  );
  const blocks = plan.blocks.flatMap((block) => [
    ...plan.composites
      .filter((composite) => composite.blocks[0] === block)
      .map((composite) => compositeSummary(composite, summaries)),
    summaries.get(block)!,
  ]);
  return { pipeline: plan.name, blocks };
}

export function blockPreview(plan: PipelinePlan, sampledBlocks: SampledBlocks, name: string): BlockPreview {
  const blocks = blocksCalled(plan, name);
  const last = blocks.length > 0 ? sampledBlocks.get(blocks.at(-1)!) : undefined;
  const rejecting = blocks.filter((block) => sampledBlocks.get(block)!.run.rejected.rows.length > 0);
  const columns = [...new Set(rejecting.flatMap((block) => sampledBlocks.get(block)!.run.rejected.columns))];
  const rows = rejecting.flatMap((block) => {
    const { rejected } = sampledBlocks.get(block)!.run;
    const named = rejected.rows.map((row) => ({ ...row, pipeline: plan.name, block: block.name }));
    if (rejecting.length === 1) return named;
    // The blocks of a composite set rows aside under different columns.
    return named.map((row) => ({
      ...row,
      cells: columns.map((column) => row.cells[rejected.columns.indexOf(column)] ?? null),
      cell: row.cell === undefined ? undefined : columns.indexOf(rejected.columns[row.cell]!),
    }));
  });
  return {
    data: last?.output ? dataOf(last.output) : null,
    complete: last?.complete ?? false,
    rejected: {
      columns: rejecting.length === 1 ? sampledBlocks.get(rejecting[0]!)!.run.rejected.columns : columns,
      rows,
    },
  };
}

function blocksCalled(plan: PipelinePlan, name: string): PlannedBlock[] {
  const composite = plan.composites.find((candidate) => candidate.name === name);
  return composite?.blocks ?? plan.blocks.filter((block) => block.name === name);
}

function blockSummary(
  block: PlannedBlock,
  sampled: SampledBlock,
  fetched: Record<string, FetchedCopy>,
): BlockPreviewSummary {
  const { status, complete, output, run, share } = sampled;
  const download = downloadOf(block);
  return {
    ...run.report,
    name: block.name,
    status,
    complete,
    problems: run.report.problems.map((problem) => ({ ...problem, ...block.locationOf(problem.property) })),
    names: namesOf(output),
    share,
    download: download && { ...download, fetchedAt: fetched[downloadKey(download)]?.fetchedAt },
  };
}

function compositeSummary(
  { name, type, blocks }: PlannedComposite,
  summaries: Map<PlannedBlock, BlockPreviewSummary>,
): BlockPreviewSummary {
  const inner = blocks.map((block) => summaries.get(block)!);
  const halted = inner.filter(({ status }) => status !== 'ready');
  const sum = (field: 'rejected' | 'leftOut' | 'milliseconds'): number =>
    inner.reduce((total, part) => total + (part[field] ?? 0), 0);
  return {
    ...inner.at(-1)!,
    name,
    type,
    status: (halted.find(({ status }) => status !== 'blocked') ?? halted[0])?.status ?? 'ready',
    rowsIn: inner[0]!.rowsIn,
    rejected: sum('rejected'),
    leftOut: sum('leftOut') || undefined,
    reasons: inner.flatMap((part) => part.reasons),
    milliseconds: sum('milliseconds'),
    problems: [
      ...new Map(
        inner.flatMap((part) => part.problems).map((problem) => [problem.message, problem]),
      ).values(),
    ],
    download: inner[0]!.download,
    share: inner.find(({ share }) => share)?.share,
  };
}
