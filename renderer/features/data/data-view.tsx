import { useMemo, type ReactNode } from 'react';
import type { PreviewData, RowGroups } from '../../../app/contract/previews.ts';
import { assertUnreachable } from '../../../language/assert-unreachable.ts';
import { columnLetters } from '../../../language/model/column-letters.ts';
import type { BlockKey } from '../../ground/document/view-lookups.ts';
import { formatBytes } from '../../ground/ui/quantities.ts';
import { openEntry, openSheet } from './edits/open-part.ts';
import { overwriteCell, sheetEdits } from './edits/sheet-edits.ts';
import { tableEdits } from './edits/table-edits.ts';
import { numbersFrom } from './grid/cell-range.ts';
import { DataGrid, type PickedCells } from './grid/data-grid.tsx';
import { groupOpening } from './group-rows/group-opening.tsx';
import { tableColumns } from './table-columns.tsx';

type GridSetup = Parameters<typeof DataGrid>[0];

const formats: Record<string, string> = {
  zip: 'A zip archive. “Unpack an archive” opens it.',
  gz: 'A packed file (gz). “Unpack an archive” opens it.',
  xlsx: 'An Excel workbook. “Read as Excel” opens it.',
  xls: 'An Excel file of the old kind. Save it as .xlsx or CSV first.',
  pdf: 'A PDF document, which no block can read.',
  html: 'A web page, not a data file.',
  empty: 'The file is empty.',
  text: 'Text. “Read as CSV” opens it. It begins:',
};

function gridFor(
  data: Exclude<PreviewData, { kind: 'file' }>,
  target: BlockKey | undefined,
  groups: RowGroups | undefined,
): GridSetup {
  switch (data.kind) {
    case 'archive':
      return {
        label: 'Files in the archive',
        columns: [
          { name: 'File', minWidth: 320, maxWidth: 600 },
          { name: 'Size', numeric: true },
        ],
        rows: data.entries.map(({ path, bytes }) => [path, bytes === undefined ? '' : formatBytes(bytes)]),
        ...(target && choosing('Use this file', (row) => openEntry(target, data.entries[row]!.path))),
      };
    case 'workbook':
      return {
        label: 'Sheets of the workbook',
        columns: [{ name: 'Sheet', minWidth: 320 }],
        rows: data.sheets.map((name) => [name]),
        ...(target && choosing('Use this sheet', (row) => openSheet(target, data.sheets[row]!))),
      };
    case 'text':
      return {
        label: 'Lines',
        columns: [{ name: 'Text', minWidth: 480, maxWidth: 3000 }],
        rows: data.lines.map((line) => [line]),
      };
    case 'sheet':
      return {
        label: 'Sheet',
        columns: numbersFrom(1, data.width).map((number) => ({ name: columnLetters(number) })),
        rows: data.rows,
        edits: target && ((picked) => sheetEdits(target, data, picked)),
        onOpen:
          target &&
          (({ row, column }) => row >= 0 && column >= 0 && overwriteCell(target, data, row, column)),
      };
    case 'table': {
      const edits = target && ((picked: PickedCells | undefined) => tableEdits(target, data, picked));
      return {
        label: 'Table',
        columns: tableColumns(
          data.columns,
          edits && ((column) => edits({ rows: [], columns: [column], whole: 'columns' })),
        ),
        rows: data.rows,
        edits,
        ...(groups && groupOpening(data, groups)),
      };
    }
    default:
      return assertUnreachable(data);
  }
}

function choosing(label: string, choose: (row: number) => void): Pick<GridSetup, 'edits' | 'onOpen'> {
  return {
    edits: (picked) => [{ label, disabled: picked?.rows.length !== 1, run: () => choose(picked!.rows[0]!) }],
    onOpen: ({ row }) => row >= 0 && choose(row),
  };
}

/** Whatever a block gives, in the form that fits it. With a `target`, it can be edited. */
export function DataView({
  data,
  search,
  target,
  groups,
}: {
  data: PreviewData;
  search: string;
  target: BlockKey | undefined;
  groups?: RowGroups;
}): ReactNode {
  const { graph, block } = target ?? {};
  const grid = useMemo(
    () => data.kind !== 'file' && gridFor(data, graph && block ? { graph, block } : undefined, groups),
    [data, graph, block, groups],
  );
  if (data.kind !== 'file') return grid && <DataGrid {...grid} search={search} />;
  return (
    <div className="file-facts" tabIndex={0} role="group" aria-label="The file">
      <p>
        <b>{data.name}</b>{' '}
        {data.bytes !== undefined && <span className="soft">{formatBytes(data.bytes)}</span>}
      </p>
      <p className="soft">{formats[data.format] ?? 'Not text.'}</p>
      {data.head && <pre>{data.head}</pre>}
    </div>
  );
}
