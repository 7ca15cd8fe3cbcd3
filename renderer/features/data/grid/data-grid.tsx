import { useVirtualizer } from '@tanstack/react-virtual';
import { ListTree } from 'lucide-react';
import {
  useEffect,
  useId,
  useMemo,
  useRef,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { shortcutLabel } from '../../../ground/actions/key-combination.ts';
import { TabTools } from '../../../ground/screen/tab-tools.tsx';
import { Button } from '../../../ground/ui/button.tsx';
import { ContextMenu, Menu, type MenuEntry } from '../../../ground/ui/menu.tsx';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { holds, numbersFrom, type Cell } from './cell-range.ts';
import { useColumnWidths } from './column-widths.ts';
import { CellContent } from './grid-cell.tsx';
import type { GridColumn, GridRows } from './grid-content.ts';
import { useGridSelection } from './grid-selection.ts';
import { spreadsheetText } from './spreadsheet-text.ts';
import './grid.css';

/** Indices into the grid's `rows` and `columns`, whatever a search hides. */
export interface PickedCells {
  rows: number[];
  columns: number[];
  whole?: 'rows' | 'columns';
}

interface DataGridProps {
  label: string;
  columns: GridColumn[];
  rows: GridRows;
  /** Shows only the rows that hold this. */
  search?: string;
  /** By default, rows count from 1. */
  rowHeads?: { title: string; of: (row: number) => number };
  isMarked?: (row: number, column: number) => boolean;
  /** What can be done with the selection. */
  edits?: (picked: PickedCells | undefined) => MenuEntry[];
  /** A double click, or Enter. */
  onOpen?: (cell: Cell) => void;
  /** Makes `onOpen` a thing that every row offers: by a button in its head, and under this name in the menu. */
  openLabel?: (column: number) => string;
}

const ROW_HEIGHT = 27;
const ROW_HEAD_WIDTH = 56;
/** For a button beside the number, or a line in the millions. */
const WIDE_ROW_HEAD_WIDTH = 76;
const KEY_RESIZE = 24;

/** Draws only the cells in sight, in both directions. */
export function DataGrid({
  label,
  columns,
  rows,
  search = '',
  rowHeads,
  isMarked,
  edits,
  onOpen,
  openLabel,
}: DataGridProps): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const wanted = search.trim().toLowerCase();
  const shown = useMemo(
    () =>
      numbersFrom(0, rows.length - 1).filter(
        (row) =>
          !wanted ||
          rows[row]!.some((cell) =>
            String(cell ?? '')
              .toLowerCase()
              .includes(wanted),
          ),
      ),
    [rows, wanted],
  );
  const { widths, resize, startDrag } = useColumnWidths(columns, rows);
  const headHeight = columns.some(({ head }) => head) ? 76 : ROW_HEIGHT;
  const rowHeadWidth = rowHeads || openLabel ? WIDE_ROW_HEAD_WIDTH : ROW_HEAD_WIDTH;
  const getScrollElement = (): HTMLElement | null => scroller.current;
  // oxlint-disable-next-line react/incompatible-library -- It only matters under the React Compiler, which is not in use.
  const down = useVirtualizer({
    count: shown.length,
    getScrollElement,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: headHeight,
    scrollPaddingStart: headHeight,
    overscan: 6,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement,
    estimateSize: (index) => widths[index]!,
    paddingStart: rowHeadWidth,
    scrollPaddingStart: rowHeadWidth,
    overscan: 2,
  });
  useEffect(() => across.measure(), [across, widths]);
  const selection = useGridSelection(shown.length, columns.length, ({ row, column }) => {
    down.scrollToIndex(Math.max(row, 0));
    across.scrollToIndex(Math.max(column, 0));
  });
  const { range, focus } = selection;

  const picked = (): PickedCells | undefined =>
    range && {
      rows: shown.slice(range.top, range.bottom + 1),
      columns: numbersFrom(range.left, range.right),
      whole: range.whole,
    };
  function copy(): void {
    const { rows: which = [], columns: positions = [], whole } = picked() ?? {};
    const names =
      whole === 'columns' && columns.some(({ head }) => head)
        ? [positions.map((position) => columns[position]!.name)]
        : [];
    navigator.clipboard
      .writeText(
        spreadsheetText(
          [...names, ...which.map((row) => positions.map((position) => rows[row]![position]))],
          '\t',
        ),
      )
      .catch(notifyFailure);
  }
  const open = (): void => focus && onOpen?.({ row: shown[focus.row] ?? -1, column: focus.column });
  const openEntry = openLabel && {
    label: openLabel(focus?.column ?? -1),
    shortcut: 'Enter',
    disabled: !focus || focus.row < 0,
    run: open,
  };
  const entries = (): MenuEntry[] => [
    ...(openEntry ? [openEntry, 'separator' as const] : []),
    ...(edits ? [...edits(picked()), 'separator' as const] : []),
    { label: 'Copy', shortcut: shortcutLabel('Mod+C'), disabled: !range, run: copy },
  ];

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const widen = event.altKey && { ArrowLeft: -KEY_RESIZE, ArrowRight: KEY_RESIZE }[event.key];
    if (widen && range) resize(range.left, widths[range.left]! + widen);
    else if ((event.ctrlKey || event.metaKey) && event.key === 'c') copy();
    else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) open();
    else return selection.onKeyDown(event);
    event.preventDefault();
  }

  const cellProps = (row: number, column: number): ComponentProps<'div'> & { 'data-cell': string } => ({
    id: focus?.row === row && focus.column === column ? id : undefined,
    'data-cell': `${row} ${column}`,
    'aria-colindex': column + 2,
    'aria-selected': holds(range, { row, column }),
  });
  const inSight = across.getVirtualItems();
  const rowsInSight = down.getVirtualItems();
  const focusDrawn =
    focus &&
    (focus.row < 0 || rowsInSight.some(({ index }) => index === focus.row)) &&
    (focus.column < 0 || inSight.some(({ index }) => index === focus.column));
  return (
    <>
      {edits && (
        <TabTools>
          <Menu entries={entries}>
            <Button small>Edit the data</Button>
          </Menu>
        </TabTools>
      )}
      <ContextMenu entries={entries}>
        <div
          ref={scroller}
          className="data-grid"
          role="grid"
          tabIndex={0}
          aria-label={label}
          aria-multiselectable
          aria-rowcount={shown.length + 1}
          aria-colcount={columns.length + 1}
          aria-activedescendant={focusDrawn ? id : undefined}
          onPointerDown={selection.onPointerDown}
          onPointerOver={selection.onPointerOver}
          onDoubleClick={open}
          onKeyDown={onKeyDown}
        >
          <div role="rowgroup" style={{ height: down.getTotalSize(), width: across.getTotalSize() }}>
            <div role="row" aria-rowindex={1} className="grid-head" style={{ height: headHeight }}>
              <div
                role="columnheader"
                className="row-head"
                style={{ width: rowHeadWidth }}
                {...cellProps(-1, -1)}
              >
                <span className={rowHeads ? undefined : 'visually-hidden'}>{rowHeads?.title ?? 'Row'}</span>
              </div>
              {inSight.map(({ index, start, size }) => (
                <div
                  key={index}
                  role="columnheader"
                  style={{ left: start, width: size }}
                  {...cellProps(-1, index)}
                >
                  {columns[index]!.head ?? columns[index]!.name}
                  <span className="column-edge" onPointerDown={(event) => startDrag(event, index)} />
                </div>
              ))}
            </div>
            {rowsInSight.map(({ index: position, start }) => {
              const row = shown[position]!;
              return (
                <div
                  key={position}
                  role="row"
                  aria-rowindex={position + 2}
                  style={{ top: start, height: ROW_HEIGHT }}
                >
                  <div
                    role="rowheader"
                    className="row-head"
                    style={{ width: rowHeadWidth }}
                    {...cellProps(position, -1)}
                  >
                    {openLabel && (
                      <button
                        type="button"
                        className="open-row"
                        tabIndex={-1}
                        aria-label={openLabel(-1)}
                        title={openLabel(-1)}
                        onClick={() => {
                          // So that the keys go on working in the grid afterwards.
                          scroller.current?.focus();
                          onOpen?.({ row, column: -1 });
                        }}
                      >
                        <ListTree size={14} aria-hidden />
                      </button>
                    )}
                    {rowHeads?.of(row) ?? row + 1}
                  </div>
                  {inSight.map(({ index, start: left, size }) => {
                    const { numeric, isAside, nullWord = '' } = columns[index]!;
                    const value = rows[row]![index];
                    const classes = [
                      numeric && 'numeric',
                      isAside && 'aside',
                      isMarked?.(row, index) && 'marked',
                      value === undefined && 'absent',
                    ];
                    return (
                      <div
                        key={index}
                        role="gridcell"
                        className={classes.filter(Boolean).join(' ')}
                        style={{ left, width: size }}
                        title={
                          typeof value === 'string' && value.length > 24 ? value.slice(0, 1000) : undefined
                        }
                        {...cellProps(position, index)}
                      >
                        <CellContent value={value} nullWord={nullWord} search={wanted} />
                      </div>
                    );
                  })}
                </div>
              );
            })}
          </div>
        </div>
      </ContextMenu>
      {shown.length === 0 && (
        <p className="grid-note soft">{wanted ? 'No row holds that.' : 'There are no rows.'}</p>
      )}
    </>
  );
}
