import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { GroupRows, PreviewCell } from '../../../../app/contract/previews.ts';
import { host } from '../../../ground/host/host.ts';
import { usePreview } from '../../../ground/results/preview-store.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { Dialog } from '../../../ground/ui/dialog.tsx';
import { EmptyPane } from '../../../ground/ui/empty-pane.tsx';
import { counted, formatNumber } from '../../../ground/ui/quantities.ts';
import { messageOf } from '../../../ground/ui/toast.tsx';
import { DataGrid } from '../grid/data-grid.tsx';
import { withFiles } from '../grid/file-column.ts';
import { plainColumn } from '../table-columns.tsx';
import { PartialNotice } from '../whole-table-work.tsx';
import '../data.css';

interface Group {
  block: string;
  keys: PreviewCell[];
  part: string | undefined;
}

interface Loaded {
  offset: number;
  page?: GroupRows;
  failure?: string;
}

/** Asks again with each new preview, so that the rows of a sample give way to all of them. */
function usePage(group: Group, offset: number): Loaded | undefined {
  const pipeline = usePreview(({ preview }) => preview?.pipeline);
  const source = usePreview((state) => (state.outdated ? undefined : state.source));
  const [loaded, setLoaded] = useState<Loaded>();
  useEffect(() => {
    if (!pipeline || !source) return;
    let wanted = true;
    host.previewGroupRows({ ...source, pipeline, ...group, offset }).then(
      (page) => wanted && page && setLoaded({ offset, page }),
      (error) => wanted && setLoaded({ offset, failure: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [pipeline, source, group, offset]);
  return loaded;
}

function extentOf({ data: { rows }, count, partial }: GroupRows, offset: number): string {
  const amount = `${counted(count, 'row')}${partial ? ' in the sample' : ''}`;
  if (rows.length === count || rows.length === 0) return amount;
  return `${formatNumber(offset + 1)} to ${formatNumber(offset + rows.length)} of ${amount}`;
}

interface GroupRowsDialogProps {
  group: Group;
  description: string;
  onClose: () => void;
}

export function GroupRowsDialog({ group, description, onClose }: GroupRowsDialogProps): ReactNode {
  // Pages differ in length, since wide rows fill one sooner.
  const [offsets, setOffsets] = useState([0]);
  const offset = offsets.at(-1)!;
  const loaded = usePage(group, offset);
  const work = usePreview(({ preview }) => preview?.blocks.find(({ name }) => name === group.block)?.work);
  const page = loaded?.page;
  const isLoading = loaded?.offset !== offset;
  const next = offset + (page?.data.rows.length ?? 0);
  const hasNext = !isLoading && page !== undefined && next < page.count;
  const hasPages = page !== undefined && (offset > 0 || page.data.rows.length < page.count);
  return (
    <Dialog
      title={`Rows behind ${group.block.split('/').at(-1)}`}
      description={<span className="group-keys">{description || 'All rows form one group.'}</span>}
      width={1100}
      onCancel={onClose}
    >
      {page?.partial && <PartialNotice work={work} />}
      <div
        className={`block-data-view group-rows ${page?.partial ? 'partial' : ''} ${isLoading ? 'outdated' : ''}`}
        aria-busy={isLoading}
      >
        {page ? (
          <PageGrid key={loaded.offset} page={page} />
        ) : (
          <EmptyPane title={loaded ? 'The rows could not be found' : 'Looking for the rows…'}>
            <p>{loaded?.failure}</p>
          </EmptyPane>
        )}
      </div>
      <div className="dialog-buttons">
        <b className="grow" role="status" data-testid="group-rows-extent">
          {page && extentOf(page, loaded.offset)}
        </b>
        {hasPages && (
          <>
            <Button disabled={offset === 0} onClick={() => setOffsets(offsets.slice(0, -1))}>
              Earlier rows
            </Button>
            <Button
              disabled={!hasNext && !isLoading}
              onClick={() => hasNext && setOffsets([...offsets, next])}
            >
              Later rows
            </Button>
          </>
        )}
        <Button look="primary" onClick={onClose}>
          Close
        </Button>
      </div>
    </Dialog>
  );
}

function PageGrid({ page: { data, origins } }: { page: GroupRows }): ReactNode {
  const content = useMemo(
    // Without profiles, since those of a page would pass for those of the group.
    () => withFiles({ columns: data.columns.map(plainColumn), rows: data.rows }, origins),
    [data, origins],
  );
  return (
    <DataGrid
      label="Rows behind the total"
      {...content}
      rowHeads={{ title: 'Line', of: (row) => origins[row]!.line }}
    />
  );
}
