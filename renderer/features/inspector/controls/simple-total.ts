// A total that a form can show without a formula: one summary of one column.
import { columnReference } from '../../../../language/formula/column-reference.ts';
import { summaries, type SummaryFunction } from '../../../../language/functions/summaries.ts';
import { nameOfColumn, quotedColumn } from '../../../../language/grammar/quoting.ts';
import type { Primitive } from '../../../../language/types/primitives.ts';
import { builtinTypes } from '../../../../language/types/type.ts';

export type TotalKind = Pick<SummaryFunction, 'name' | 'title' | 'resultTitle' | 'help' | 'operands'>;

export interface SimpleTotal {
  kind: TotalKind;
  column?: string | undefined;
  separator?: string | undefined;
}

const countOfRows: TotalKind = {
  name: 'count',
  title: 'Count of rows',
  resultTitle: 'Rows',
  help: 'How many rows there are.',
  operands: [],
};

export const totalKinds: readonly TotalKind[] = summaries.flatMap((summary) =>
  summary.name === countOfRows.name ? [countOfRows, summary] : summary,
);

export const separators: ReadonlyMap<string, string> = new Map([
  [', ', 'With commas'],
  ['; ', 'With semicolons'],
  [' / ', 'With slashes'],
  [' ', 'With spaces'],
]);

const simpleForm = /^(\w+)\(\s*(\w+|`(?:[^`]|``)+`)?\s*(?:,\s*(["'])(.*)\3\s*)?\)$/;

/** Of a formula as the view shows it. */
export function simpleTotalOf(formula: string): SimpleTotal | undefined {
  const [, name, written, , separator] = simpleForm.exec(formula) ?? [];
  const count = [written, separator].filter((part) => part !== undefined).length;
  const kind = totalKinds.find((known) => known.name === name && known.operands.length === count);
  if (!kind || (separator !== undefined && !(written && separators.has(separator)))) return undefined;
  if (written === undefined) return { kind };
  if (written.startsWith('`')) return { kind, column: nameOfColumn(written), separator };
  // Else it is a number, or a word such as `true`.
  return columnReference(written) === written ? { kind, column: written, separator } : undefined;
}

/** None while it lacks its column. */
export function formulaOfTotal({ kind, column, separator = ', ' }: SimpleTotal): string | undefined {
  if (kind.operands.length === 0) return `${kind.name}()`;
  if (column === undefined) return undefined;
  return `${kind.name}(${[quotedColumn(column), `"${separator}"`].slice(0, kind.operands.length).join(', ')})`;
}

export const takesType = ({ operands }: TotalKind, primitive: Primitive): boolean =>
  operands[0]?.accepts(builtinTypes[primitive]) ?? false;

function stemOf(formula: string): string {
  const { kind, column } = simpleTotalOf(formula) ?? {};
  return [kind?.resultTitle ?? 'Total', column].filter(Boolean).join(' ');
}

/** A name that was proposed follows its total, as "Sum of Price". One of the user's own stays. */
export function nameOfTotal(
  old: { name: string; formula: string },
  formula: string,
  taken: string[],
): string {
  const oldStem = stemOf(old.formula);
  const wasProposed = old.name.startsWith(oldStem) && /^( \d+)?$/.test(old.name.slice(oldStem.length));
  if (old.name !== '' && !wasProposed) return old.name;
  const stem = stemOf(formula);
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
  return name;
}
