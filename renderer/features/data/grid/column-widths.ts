import { useMemo, useState, type PointerEvent } from 'react';
import type { GridColumn, GridRows } from './grid-content.ts';

const NARROWEST = 48;
const CHARACTER = 8.4;
const ROWS_MEASURED = 40;

interface ColumnWidths {
  widths: number[];
  resize: (column: number, width: number) => void;
  startDrag: (event: PointerEvent<HTMLElement>, column: number) => void;
}

/** Wide enough for the first rows, until the user drags. */
export function useColumnWidths(columns: GridColumn[], rows: GridRows): ColumnWidths {
  const [chosen, setChosen] = useState<ReadonlyMap<string, number>>(new Map());
  const widths = useMemo(
    () =>
      columns.map(({ name, minWidth = 80, maxWidth = 300 }, index) => {
        const longest = Math.max(
          0,
          ...rows.slice(0, ROWS_MEASURED).map((row) => String(row[index] ?? '').length),
        );
        return (
          chosen.get(name) ??
          Math.round(Math.max(minWidth, Math.min(maxWidth, Math.max(longest, name.length) * CHARACTER + 26)))
        );
      }),
    [columns, rows, chosen],
  );
  const resize = (column: number, width: number): void =>
    setChosen((before) => new Map(before).set(columns[column]!.name, Math.max(NARROWEST, width)));
  return {
    widths,
    resize,
    startDrag(event, column) {
      event.stopPropagation();
      const { currentTarget: handle, clientX: start } = event;
      const move = ({ clientX }: globalThis.PointerEvent): void =>
        resize(column, widths[column]! + clientX - start);
      handle.setPointerCapture(event.pointerId);
      handle.addEventListener('pointermove', move);
      handle.addEventListener('lostpointercapture', () => handle.removeEventListener('pointermove', move), {
        once: true,
      });
    },
  };
}
