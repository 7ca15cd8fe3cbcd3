import type { Evaluated } from '../../evaluate/values.ts';
import { isCellRange } from '../../model/cell-range.ts';
import type { PropertyProblem, PropertyRules } from './property-rule.ts';

function* wholeLines(entries: Evaluated, line: 'row' | 'column', example: string): Iterable<PropertyProblem> {
  const across = line === 'row' ? 'column' : 'row';
  for (const [index, entry] of Array.isArray(entries) ? entries.entries() : []) {
    if (!isCellRange(entry)) continue;
    const { start, end } = entry;
    if (start[line] === end[line] && start[across] === 0 && end[across] === Infinity) continue;
    yield {
      property: 'delete',
      index,
      message: `Each entry must be one whole ${line}, as in \`${example}\`.`,
    };
  }
}

const span = (first: number, last: number): number => (first === last ? 1 : last - first + 1);

export const sheetRules: PropertyRules = {
  ColumnDeleter: (values) => wholeLines(values.delete, 'column', 'column C'),
  RowDeleter: (values) => wholeLines(values.delete, 'row', 'row 3'),
  *CellWriter({ at, write }) {
    if (!isCellRange(at)) return;
    const width = span(at.start.column, at.end.column);
    const height = span(at.start.row, at.end.row);
    const cells = width * height;
    if (width > 1 && height > 1)
      yield { property: 'at', message: 'The cells to write must lie within one row or one column.' };
    else if (Array.isArray(write) && Number.isFinite(cells) && cells !== write.length) {
      const message = `"write" has ${write.length} value${write.length === 1 ? '' : 's'}, but "at" has ${cells} cell${cells === 1 ? '' : 's'}. The rest is left out.`;
      yield { property: 'write', severity: 'warning', message };
    }
  },
};
