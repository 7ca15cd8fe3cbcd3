import { dayNumberOf, millisecondsOf } from '../../language/dates/calendar.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { ColumnView } from '../../language/view/document-view.ts';
import type { PreviewCell, ProfiledColumn } from './preview.ts';

const HISTOGRAM_STEPS = 12;
const TOP_VALUES = 12;

type Counts = Map<Exclude<PreviewCell, null>, number>;
type Details = Pick<ProfiledColumn, 'range' | 'histogram' | 'top'>;

export function profileOf(column: ColumnView, rows: PreviewCell[][], index: number): ProfiledColumn {
  const counts: Counts = new Map();
  let empty = 0;
  for (const row of rows) {
    const cell = row[index] ?? '';
    if (cell === '') empty++;
    else counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  const profile = { ...column, empty, distinct: counts.size };
  return counts.size === 0 ? profile : { ...profile, ...details[column.primitive](counts) };
}

const details: Record<Primitive, (counts: Counts) => Details> = {
  text: mostFrequent,
  boolean: mostFrequent,
  integer: (counts) => spreadOf(counts, true),
  decimal: (counts) => spreadOf(counts, false),
  date: (counts) => spreadOfDates(counts, dayNumberOf, true),
  datetime: (counts) => spreadOfDates(counts, millisecondsOf, false),
};

function mostFrequent(counts: Counts): Details {
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, TOP_VALUES);
  return { top: top.map(([value, count]) => ({ value: String(value), count })) };
}

function spreadOfDates(counts: Counts, numberOf: (date: string) => number, whole: boolean): Details {
  const dates = Array.from(counts.keys(), String).sort();
  const { histogram } = spreadOf(new Map(dates.map((date) => [numberOf(date), counts.get(date)!])), whole);
  return { ...mostFrequent(counts), range: { min: dates[0]!, max: dates.at(-1)! }, histogram };
}

function spreadOf(counts: Counts, whole: boolean): Details {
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
