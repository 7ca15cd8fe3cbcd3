import { useState, type KeyboardEvent, type PointerEvent } from 'react';
import { holds, rangeBetween, type Cell, type CellRange } from './cell-range.ts';

const PAGE = 10;

interface GridSelection {
  focus: Cell | undefined;
  range: CellRange | undefined;
  onPointerDown: (event: PointerEvent) => void;
  onPointerOver: (event: PointerEvent) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

function cellAt({ target }: PointerEvent): Cell | undefined {
  const address = (target as HTMLElement).closest<HTMLElement>('[data-cell]')?.dataset.cell;
  const [row = 0, column = 0] = address?.split(' ').map(Number) ?? [];
  return address ? { row, column } : undefined;
}

/** Selecting cells, rows and columns as in a spreadsheet. */
export function useGridSelection(
  rowCount: number,
  columnCount: number,
  reveal: (cell: Cell) => void,
): GridSelection {
  const [chosen, setChosen] = useState<{ anchor: Cell; focus: Cell }>();
  const [dragging, setDragging] = useState(false);
  const valid =
    chosen && chosen.anchor.row < rowCount && chosen.anchor.column < columnCount ? chosen : undefined;
  const range = valid && rangeBetween(valid.anchor, valid.focus, rowCount, columnCount);
  const moveTo = (focus: Cell, extend: boolean): void =>
    setChosen({ anchor: extend && valid ? valid.anchor : focus, focus });

  return {
    focus: valid?.focus,
    range,
    onPointerDown(event) {
      const cell = cellAt(event);
      setDragging(event.button === 0 && !!cell);
      if (cell && (event.button === 0 || !holds(range, cell))) moveTo(cell, event.shiftKey);
    },
    onPointerOver(event) {
      const cell = cellAt(event);
      if (event.buttons !== 1) setDragging(false);
      else if (dragging && cell) moveTo(cell, true);
    },
    onKeyDown(event) {
      const { row, column } = valid?.focus ?? { row: -1, column: 0 };
      const far = event.ctrlKey || event.metaKey;
      if (far && event.key === 'a') {
        event.preventDefault();
        return moveTo({ row: -1, column: -1 }, false);
      }
      const step = far ? Infinity : 1;
      const moves: Record<string, [number, number]> = {
        ArrowUp: [-step, 0],
        ArrowDown: [step, 0],
        ArrowLeft: [0, -step],
        ArrowRight: [0, step],
        PageUp: [-PAGE, 0],
        PageDown: [PAGE, 0],
        Home: [far ? -Infinity : 0, -Infinity],
        End: [far ? Infinity : 0, Infinity],
      };
      const move = moves[event.key];
      if (!move || event.altKey) return;
      event.preventDefault();
      // Only a single step leads onto the heads.
      const within = (from: number, by: number, count: number): number =>
        Math.min(count - 1, Math.max(Math.abs(by) > 1 ? 0 : -1, from + by));
      const to = { row: within(row, move[0], rowCount), column: within(column, move[1], columnCount) };
      moveTo(to, event.shiftKey);
      reveal(to);
    },
  };
}
