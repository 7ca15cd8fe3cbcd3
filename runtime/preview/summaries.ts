import { hash } from 'node:crypto';
import type { BlockRun } from '../execution/block-run.ts';
import {
  hasSeveralInputs,
  type PipelinePlan,
  type PlannedBlock,
  type PlannedComposite,
} from '../plan/plan.ts';
import { downloadKey, downloadOf, type FetchedCopy } from './downloads.ts';
import { rowGroupsOf } from './groups/row-groups.ts';
import { dataOf, namesOf } from './preview-data.ts';
import type { BlockPreview, BlockPreviewSummary, PipelinePreview } from './preview.ts';
import type { PreviewedBlock, PreviewedBlocks } from './previewed-block.ts';

export function pipelinePreview(
  plan: PipelinePlan,
  previewed: PreviewedBlocks,
  fetched: Record<string, FetchedCopy>,
): PipelinePreview {
  const summaries = new Map(
    plan.blocks.map((block) => [block, blockSummary(previewed.get(block)!, fetched)]),
  );
  const blocks = plan.blocks.flatMap((block) => [
    ...plan.composites
      .filter((composite) => composite.blocks[0] === block)
      .map((composite) => compositeSummary(composite, summaries)),
    summaries.get(block)!,
  ]);
  const stages = Array.from(previewed.values(), ({ sampleKey, cached, wholeRun }) => [
    sampleKey,
    !cached,
    !wholeRun,
  ]);
  return {
    pipeline: plan.name,
    blocks,
    isWorking: blocks.some(({ work }) => work?.state === 'reading' || work?.state === 'working'),
    revision: hash('sha1', JSON.stringify(stages), 'base64'),
  };
}

export function blockPreview(plan: PipelinePlan, previewed: PreviewedBlocks, name: string): BlockPreview {
  const blocks = blocksCalled(plan, previewed, name);
  const last = blocks.at(-1);
  const rejecting = blocks.filter((block) => runOf(block).rejected.rows.length > 0);
  const columns = [...new Set(rejecting.flatMap((block) => runOf(block).rejected.columns))];
  const namesFiles = hasSeveralInputs(plan);
  const rows = rejecting.flatMap((part) => {
    const { rejected } = runOf(part);
    const named = rejected.rows.map(({ file, ...row }) => ({
      ...row,
      ...(namesFiles && { file }),
      pipeline: plan.name,
      block: part.block.name,
    }));
    if (rejecting.length === 1) return named;
    // The blocks of a composite set rows aside under different columns.
    return named.map((row) => ({
      ...row,
      cells: columns.map((column) => row.cells[rejected.columns.indexOf(column)] ?? null),
      cell: row.cell === undefined ? undefined : columns.indexOf(rejected.columns[row.cell]!),
    }));
  });
  return {
    data: last?.sampled.output ? dataOf(last.sampled.output) : null,
    complete: last?.sampled.complete ?? false,
    partial: last?.partial ?? false,
    isHead: last?.sampled.isHead ?? false,
    rowCount: last && trueRowCount(last),
    rejected: { columns: rejecting.length === 1 ? runOf(rejecting[0]!).rejected.columns : columns, rows },
    groups: last && rowGroupsOf(last),
  };
}

/** The block of that name, or those inside the composite of that name. */
export function blocksCalled(plan: PipelinePlan, previewed: PreviewedBlocks, name: string): PreviewedBlock[] {
  const composite = plan.composites.find((candidate) => candidate.name === name);
  const blocks = composite?.blocks ?? plan.blocks.filter((block) => block.name === name);
  return blocks.map((block) => previewed.get(block)!);
}

const runOf = ({ wholeRun, sampled }: PreviewedBlock): BlockRun => wholeRun ?? sampled.run;

/** How many rows it gives in all, or a loader takes, where that is known. */
function trueRowCount({ block, sources, sampled, wholeRun }: PreviewedBlock): number | undefined {
  if (block.output === 'None') return sampled.output && sources[0] && trueRowCount(sources[0]);
  if (wholeRun) return wholeRun.report.status === 'done' ? wholeRun.report.rowsOut : undefined;
  return sampled.complete || sampled.isCounted ? sampled.run.report.rowsOut : undefined;
}

function blockSummary(previewed: PreviewedBlock, fetched: Record<string, FetchedCopy>): BlockPreviewSummary {
  const { block, sampled, partial, work, wholeRun } = previewed;
  const { report } = runOf(previewed);
  const download = downloadOf(block);
  const rows = trueRowCount(previewed);
  return {
    ...report,
    ...(block.output === 'None' && rows !== undefined && { rowsIn: rows }),
    name: block.name,
    status: wholeRun?.report.status === 'failed' ? 'failed' : sampled.status,
    complete: sampled.complete || rows !== undefined,
    partial,
    work,
    problems: report.problems.map((problem) => ({
      ...problem,
      ...block.locationOf(problem.property, problem.offset),
    })),
    names: namesOf(sampled.output),
    share: sampled.share,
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
