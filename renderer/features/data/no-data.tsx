import { useState, type ReactNode } from 'react';
import type { BlockPreviewSummary } from '../../../app/contract/previews.ts';
import type { GraphView } from '../../../language/view/document-view.ts';
import { ActionLinks } from '../../ground/actions/action-links.tsx';
import { useDocument } from '../../ground/document/document-store.ts';
import { allowShares } from '../../ground/document/file-store.ts';
import { pathOf, selectBlocks, useSelection } from '../../ground/document/selection-store.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import { host } from '../../ground/host/host.ts';
import { refreshPreview, usePreview } from '../../ground/results/preview-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';
import { Message } from '../../ground/ui/message.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { blocksBefore } from './edits/table-origins.ts';
import { PartialNotice, WorkLine } from './whole-table-work.tsx';

type Download = NonNullable<BlockPreviewSummary['download']>;

export function FetchButton({ download, small }: { download: Download; small?: boolean }): ReactNode {
  const [fetching, setFetching] = useState(false);
  const { url, followRedirects, headers, fetchedAt } = download;
  async function fetch(): Promise<void> {
    setFetching(true);
    await host.fetchForPreview({ url, followRedirects, headers }).catch(notifyFailure);
    setFetching(false);
    refreshPreview();
  }
  return (
    <Button
      look={small ? undefined : 'primary'}
      small={small}
      disabled={fetching}
      title={fetchedAt ? `Fetched at ${new Date(fetchedAt).toLocaleTimeString()}` : url}
      onClick={() => void fetch()}
    >
      {fetching ? 'Fetching…' : fetchedAt || small ? 'Refresh' : 'Fetch a preview'}
    </Button>
  );
}

interface NoDataProps {
  graph: string;
  block: string;
  summary: BlockPreviewSummary | undefined;
  failure: string | undefined;
}

/** Why a block shows nothing, and what to do about it. */
export function NoData({ graph: name, block, summary, failure }: NoDataProps): ReactNode {
  const graph = useDocument(({ view }) => graphNamed(view, name));
  const opened = useSelection(({ trail }) => trail.length > 0);
  const wholeFailure = usePreview((state) => state.failure);
  const waiting = usePreview(({ outdated }) => outdated);
  const summaries = usePreview(({ preview }) => preview?.blocks);
  if (failure ?? wholeFailure)
    return (
      <EmptyPane title="The preview could not be made">
        <p>{failure ?? wholeFailure}</p>
        <Button onClick={() => refreshPreview()}>Try again</Button>
      </EmptyPane>
    );
  if (graph?.kind === 'composite' && !opened)
    return (
      <EmptyPane title="A group has no data of its own">
        <p>Go to a pipeline that uses it, and open the group’s block there.</p>
      </EmptyPane>
    );
  if (!graph || summary?.status === 'ready' || (waiting && !summary)) return <EmptyPane title="Reading…" />;

  const selection = useSelection.getState();
  const earlier = blocksBefore(graph, block).map((before) =>
    summaries?.find((found) => found.name === pathOf(selection, before.name)),
  );
  const cause = [summary, ...earlier].find(
    (found) => found && found.status !== 'blocked' && found.status !== 'ready',
  );
  return cause ? (
    <div className="block-data">
      {cause.partial && cause.status !== 'pending' ? (
        <PartialNotice work={cause.work} />
      ) : (
        cause.work && cause.status !== 'pending' && <WorkLine work={cause.work} look="callout plain" />
      )}
      <div className="block-data-view">
        <Cause cause={cause} graph={graph} own={cause === summary} />
      </div>
    </div>
  ) : (
    <EmptyPane title="No data reaches this block yet">
      <p>Drag from the dot of a block that gives data to this one.</p>
    </EmptyPane>
  );
}

function Cause({
  cause,
  graph,
  own,
}: {
  cause: BlockPreviewSummary;
  graph: GraphView;
  own: boolean;
}): ReactNode {
  const name = cause.name.split('/').at(-1)!;
  const error = cause.problems.find(({ severity }) => severity === 'error')?.message;
  const goThere = !own && <Button onClick={() => selectBlocks([name])}>Go to {name}</Button>;
  const { share } = cause;
  if (cause.status === 'needs-fetch' && share) {
    return (
      <EmptyPane title="This data is on another computer">
        <p>Nothing is read from {share} until you ask. Connecting tells it your Windows login.</p>
        <Button look="primary" onClick={() => allowShares([share])}>
          Connect
        </Button>
      </EmptyPane>
    );
  }
  if (cause.status === 'needs-fetch' && cause.download) {
    return (
      <EmptyPane title="This data is on the web">
        <p>Nothing is downloaded until you ask: {cause.download.url}</p>
        <FetchButton download={cause.download} />
      </EmptyPane>
    );
  }
  if (cause.status === 'pending' && cause.work) {
    return (
      <EmptyPane title={`${name} has no result yet`}>
        <WorkLine work={cause.work} />
      </EmptyPane>
    );
  }
  if (cause.status === 'failed') {
    return (
      <EmptyPane title={`${name} ran into a problem`}>
        <p className="error-text">{error && <Message>{error}</Message>}</p>
        {cause.download ? <FetchButton download={cause.download} /> : goThere}
      </EmptyPane>
    );
  }
  const unset = graph.blocks.find((block) => block.name === name)?.missing.length;
  return (
    <EmptyPane title={`${name} needs setting up`}>
      <p>{(!unset && error) || 'Fill in its settings on the right, and the data appears here.'}</p>
      {goThere}
      {!unset && <ActionLinks ids={['run.parameters']} />}
    </EmptyPane>
  );
}
