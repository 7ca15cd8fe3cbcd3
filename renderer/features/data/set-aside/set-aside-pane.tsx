import { useMemo, useState, type ReactNode } from 'react';
import type { BlockPreview } from '../../../../app/contract/previews.ts';
import { columnLetters } from '../../../../language/model/column-letters.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { goToBlock } from '../../../ground/document/go-to-block.ts';
import { dataBlock, pathOf, pipelineOf, useSelection } from '../../../ground/document/selection-store.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { host } from '../../../ground/host/host.ts';
import { useBlockPreview } from '../../../ground/results/block-preview.ts';
import { useBlockState, useBlockStates, type BlockState } from '../../../ground/results/block-state.ts';
import { useRun } from '../../../ground/results/run-store.ts';
import { TabTools } from '../../../ground/screen/tab-tools.tsx';
import { Button, LinkButton } from '../../../ground/ui/button.tsx';
import { EmptyPane } from '../../../ground/ui/empty-pane.tsx';
import { counted, formatNumber } from '../../../ground/ui/quantities.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { saveExport } from '../../files/save-export.ts';
import { numbersFrom } from '../grid/cell-range.ts';
import { DataGrid } from '../grid/data-grid.tsx';
import { withFiles } from '../grid/file-column.ts';
import { spreadsheetText } from '../grid/spreadsheet-text.ts';
import { curesFor } from './cures.ts';
import '../data.css';

type Rejected = BlockPreview['rejected'];

const noRows: Rejected = { columns: [], rows: [] };

export function SetAsidePane(): ReactNode {
  const graph = useSelection((selection) => selection.graph);
  const block = useSelection(dataBlock);
  const state = useBlockState(block ?? '');
  if (!graph || !block || !state?.rejected) return <Elsewhere block={block} />;
  return <SetAside key={`${graph} ${block}`} target={{ graph, block }} state={state} />;
}

function Elsewhere({ block }: { block: string | undefined }): ReactNode {
  const pipeline = useSelection(pipelineOf) ?? '';
  const states = useBlockStates(({ pipelines }) => pipelines[pipeline]);
  const others = Object.entries(states ?? {}).filter(
    ([name, { rejected }]) => rejected > 0 && !name.includes('/'),
  );
  return (
    <EmptyPane
      title={
        block ? `${block} sets no rows aside` : others.length > 0 ? 'Choose a block' : 'No rows are set aside'
      }
    >
      <p>
        A row that does not fit a type or a rule is never lost in silence: it is listed here, with the reason.
      </p>
      {others.map(([name, { rejected }]) => (
        <LinkButton key={name} onClick={() => goToBlock(pipeline, name)}>
          {name} sets {counted(rejected, 'row')} aside
        </LinkButton>
      ))}
    </EmptyPane>
  );
}

function SetAside({ target, state }: { target: BlockKey; state: BlockState }): ReactNode {
  const pipeline = useSelection(pipelineOf) ?? '';
  const path = useSelection((selection) => pathOf(selection, target.block));
  const view = useDocument((document) => document.view);
  const fromRun = useRun(({ blocks }) =>
    state.from === 'run' ? blocks[pipeline]?.find(({ name }) => name === path)?.firstRejected : undefined,
  );
  const fromPreview = useBlockPreview(fromRun ? undefined : target.block).preview?.rejected;
  const rejected = fromRun ?? fromPreview ?? noRows;
  const [chosen, choose] = useState<string>();
  const reason = state.reasons.find(({ message }) => message === chosen) ?? state.reasons[0];

  function exportRows(): Promise<void> {
    if (fromRun) return saveExport('set-aside.csv', (file) => host.exportRejected({ path: file }));
    const hasFiles = rejected.rows.some(({ file }) => file !== undefined);
    const head = [...(hasFiles ? ['File'] : []), 'Line', 'Reason', ...rejected.columns];
    const lines = rejected.rows.map(({ file = '', line, reason: why, cells }) => [
      ...(hasFiles ? [file] : []),
      line,
      why,
      ...cells,
    ]);
    // The mark tells Excel that the file is UTF-8.
    return saveExport('set-aside.csv', `\uFEFF${spreadsheetText([head, ...lines], ',')}\n`);
  }

  function extent(): string {
    if (fromRun) return 'From the last run';
    if (state.partial) return 'Partial: with all of the data, these may differ.';
    const areAll = !state.sample && rejected.rows.length >= state.rejected;
    return areAll ? 'Preview of all the data' : 'The first of them. Run to get all.';
  }

  return (
    <div className={`set-aside ${state.outdated ? 'outdated' : ''}`}>
      <TabTools>
        <span className="soft one-line">{extent()}</span>
        <Button small disabled={rejected === noRows} onClick={() => void exportRows().catch(notifyFailure)}>
          {fromRun ? 'Export all…' : 'Export…'}
        </Button>
      </TabTools>
      <ul className="reasons" aria-label="Reasons">
        {state.reasons.map((listed) => (
          <li key={listed.message} className={listed === reason ? 'chosen' : undefined}>
            <button type="button" aria-pressed={listed === reason} onClick={() => choose(listed.message)}>
              <span className="pill">{formatNumber(listed.count)}</span> {listed.message}
            </button>
            {listed === reason && (
              <div className="chips">
                {curesFor(view, target, listed).map(({ label, effect, run }) => (
                  <Button key={label} small title={effect} onClick={run}>
                    {label}
                  </Button>
                ))}
              </div>
            )}
          </li>
        ))}
      </ul>
      <div className="block-data-view">
        <RejectedGrid rejected={rejected} reason={reason?.message} />
      </div>
    </div>
  );
}

function RejectedGrid({ rejected, reason }: { rejected: Rejected; reason: string | undefined }): ReactNode {
  const { listed, content, order } = useMemo(() => {
    const chosen = rejected.rows.filter((row) => row.reason === reason);
    const width = Math.max(rejected.columns.length, ...chosen.map((row) => row.cells.length));
    // The cell at fault comes first, so that it is in sight however wide the rows are.
    const atFault = chosen[0]?.cell;
    const positions = numbersFrom(0, width - 1).toSorted(
      (a, b) => Number(b === atFault) - Number(a === atFault),
    );
    const columns = positions.map((index) => ({
      name: rejected.columns[index] || columnLetters(index + 1),
      nullWord: 'absent',
    }));
    const rows = chosen.map((row) => positions.map((index) => row.cells[index] ?? null));
    return { listed: chosen, order: positions, content: withFiles({ columns, rows }, chosen) };
  }, [rejected, reason]);
  const fileColumns = content.columns.length - order.length;
  return (
    <DataGrid
      label="Rows set aside"
      {...content}
      rowHeads={{ title: 'Line', of: (row) => listed[row]!.line }}
      isMarked={(row, column) => column >= fileColumns && listed[row]!.cell === order[column - fileColumns]}
    />
  );
}
