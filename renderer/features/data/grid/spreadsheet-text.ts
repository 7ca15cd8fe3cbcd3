import type { PreviewCell } from '../../../../app/contract/previews.ts';
import { neutraliseFormula } from '../../../../language/neutralise-formula.ts';

function field(cell: PreviewCell | undefined, separator: string): string {
  const safe = neutraliseFormula(String(cell ?? ''));
  return safe.includes(separator) || /["\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Rows for a spreadsheet to take in. Text that it would run as a formula stays text. */
export function spreadsheetText(
  rows: readonly (readonly (PreviewCell | undefined)[])[],
  separator: ',' | '\t',
): string {
  return rows.map((row) => row.map((cell) => field(cell, separator)).join(separator)).join('\n');
}
