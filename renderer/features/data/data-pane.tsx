import { useState, type ReactNode } from 'react';
import type { BlockPreview, BlockPreviewSummary, PreviewData } from '../../../app/contract/previews.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { dataBlock, useSelection } from '../../ground/document/selection-store.ts';
import { blockNamed, blockTypeNamed, graphNamed } from '../../ground/document/view-lookups.ts';
import { useBlockPreview } from '../../ground/results/block-preview.ts';
import { useSummary } from '../../ground/results/preview-store.ts';
import { TabTools } from '../../ground/screen/tab-tools.tsx';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';
import { Message } from '../../ground/ui/message.tsx';
import { counted, formatNumber } from '../../ground/ui/quantities.ts';
import { DataView } from './data-view.tsx';
import { FetchButton, NoData } from './no-data.tsx';
import { PartialNotice } from './whole-table-work.tsx';
import './data.css';

export function DataPane(): ReactNode {
  const graph = useSelection((selection) => selection.graph);
  const block = useSelection(dataBlock);
  if (!graph || !block)
    return (
      <EmptyPane title="Click a block to see its data">
        <p>Looking changes nothing. Only Run writes.</p>
      </EmptyPane>
    );
  return <BlockData key={`${graph} ${block}`} graph={graph} block={block} />;
}

function extentOf(
  data: PreviewData,
  { complete, partial, isHead, rowCount }: BlockPreview,
): string | undefined {
  if (data.kind === 'archive') return counted(data.entries.length, 'file');
  if (data.kind === 'workbook') return counted(data.sheets.length, 'sheet');
  if (data.kind === 'file') return undefined;
  const [shown, unit] = data.kind === 'text' ? [data.lines.length, 'line'] : [data.rows.length, 'row'];
  if (partial) return `${counted(shown, unit)} from a part of the data`;
  if (complete || shown === rowCount) return `all ${counted(shown, unit)}`;
  const amount =
    rowCount === undefined ? counted(shown, unit) : `${formatNumber(shown)} of ${counted(rowCount, unit)}`;
  return `${isHead ? 'the first' : 'a sample of'} ${amount}`;
}

function BlockData({ graph, block }: { graph: string; block: string }): ReactNode {
  const summary = useSummary(block);
  const { preview, failure, outdated } = useBlockPreview(block);
  const editable = useDocument(({ view }) => graphNamed(view, graph)?.origin === 'file');
  const saves = useDocument(
    ({ view }) => blockTypeNamed(view, blockNamed(view, graph, block)?.type)?.output === 'None',
  );
  const [search, setSearch] = useState('');
  const data = preview?.data;
  if (!data || (summary?.status === 'failed' && isBare(data)))
    return <NoData graph={graph} block={block} summary={summary} failure={failure} />;
  const { partial, groups } = preview;
  const facts = [
    outdated ? 'Updating…' : partial ? 'Partial' : saves ? 'What Run will write' : 'Preview',
    extentOf(data, preview),
    summary?.leftOut && `${formatNumber(summary.leftOut)} left out`,
    !saves && 'nothing is written',
  ]
    .filter(Boolean)
    .join(' · ');
  return (
    <div className={`block-data ${outdated ? 'outdated' : ''}`} aria-busy={outdated}>
      <TabTools>
        <span className="soft one-line" title={facts} data-testid="preview-facts">
          {facts}
        </span>
        {summary?.download && <FetchButton download={summary.download} small />}
        {data.kind !== 'file' && (
          <input
            className="field data-search"
            type="search"
            aria-label="Search the data"
            placeholder="Search"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        )}
      </TabTools>
      {partial && <PartialNotice work={summary?.work} />}
      <Failure summary={summary} />
      <div className={`block-data-view ${partial ? 'partial' : ''}`}>
        <DataView
          data={data}
          search={search}
          target={editable ? { graph, block } : undefined}
          groups={groups}
        />
      </div>
    </div>
  );
}

function isBare(data: PreviewData): boolean {
  return (
    data.kind === 'file' ||
    ('rows' in data && data.rows.length === 0) ||
    (data.kind === 'text' && data.lines.length === 0)
  );
}

function Failure({ summary }: { summary: BlockPreviewSummary | undefined }): ReactNode {
  // What a block still needs is in its form, and no failure.
  if (summary?.status === 'needs-setup') return null;
  const error = summary?.problems.find(({ severity }) => severity === 'error');
  return (
    error && (
      <p className="callout error">
        <Message>{error.message}</Message>
      </p>
    )
  );
}
