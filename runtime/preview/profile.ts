import type { ColumnView } from '../../language/view/document-view.ts';
import type { PreviewCell, ProfiledColumn } from './preview.ts';

const HISTOGRAM_STEPS = 12;
const TOP_VALUES = 12;

export function profileOf(column: ColumnView, rows: PreviewCell[][], index: number): ProfiledColumn {
  const counts = new Map<Exclude<PreviewCell, null>, number>();
  let empty = 0;
  for (const row of rows) {
    const cell = row[index] ?? '';
    if (cell === '') empty++;
    else counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  const profile = { ...column, empty, distinct: counts.size };
  if (counts.size === 0) return profile;
  if (column.primitive === 'integer' || column.primitive === 'decimal') {
    return { ...profile, ...spreadOf(counts, column.primitive === 'integer') };
  }
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, TOP_VALUES);
  return { ...profile, top: top.map(([value, count]) => ({ value: String(value), count })) };
}

function spreadOf(counts: Map<unknown, number>, whole: boolean): Pick<ProfiledColumn, 'range' | 'histogram'> {
  let [min, max] = [Infinity, -Infinity];
  for (const value of counts.keys()) {
    min = Math.min(min, Number(value));
    max = Math.max(max, Number(value));
  }
  // A few whole numbers get a bar each: shared out over twelve, equal counts would look uneven.
  const barEach = min === max || (whole && max - min < 3 * HISTOGRAM_STEPS);
  const histogram = Array.from({ length: barEach ? max - min + 1 : HISTOGRAM_STEPS }, () => 0);
  for (const [value, count] of counts) {
    // In halves, as the distance between two doubles can overflow.
    const share = (Number(value) / 2 - min / 2) / (max / 2 - min / 2);
    const bar = barEach ? Number(value) - min : Math.floor(share * HISTOGRAM_STEPS);
    histogram[Math.min(bar, histogram.length - 1)]! += count;
  }
  return { range: { min, max }, histogram };
}
