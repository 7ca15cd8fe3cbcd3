import type { CellRange } from '../../language/blocks/properties.ts';
import { columnLetters } from '../../language/model/column-letters.ts';

export interface SheetSize {
  width: number;
  height: number;
}

/** A corner's row or column, where `*` is `last`. */
export function position(corner: number | '*', last: number): number {
  return corner === '*' ? last : corner;
}

export function coversRow({ top, bottom }: CellRange, number: number, isLast: boolean): boolean {
  return (top === '*' ? isLast : number >= top) && (bottom === '*' || number <= bottom);
}

/** Why a range does not fit a sheet, if it does not. */
export function whyOutside(range: CellRange, { width, height }: SheetSize): string | undefined {
  const outside = `"${range.text}" lies outside the sheet`;
  if (height === 0) return `${outside}, which has no rows.`;
  const fits = (corner: number | '*', last: number): boolean =>
    position(corner, last) >= 1 && position(corner, last) <= last;
  if (!fits(range.top, height) || !fits(range.bottom, height)) {
    return `${outside}, which has ${height === 1 ? 'only row 1' : `the rows 1 to ${height}`}.`;
  }
  if (fits(range.left, width) && fits(range.right, width)) return undefined;
  if (width === 0) return `${outside}, whose rows are all blank.`;
  if (width === 1)
    return `${outside}, which has only column A. If it comes from a CSV file, check the delimiter.`;
  return `${outside}, which has the columns A to ${columnLetters(width)}.`;
}
