// What the library's column effects are written with.
import { absentColumn } from '../model/absent-column.ts';
import type { ColumnEffect, ColumnInput, PlacedColumnProblem } from './column-effect.ts';
import type { TableColumn } from './column.ts';

export type Columns = readonly TableColumn[];
export type Report = (problem: PlacedColumnProblem) => void;

export const effect = <Settings>(
  columns: (
    input: Columns,
    properties: Partial<Settings>,
    report: Report,
    inputs: readonly ColumnInput[],
  ) => Columns | undefined,
): ColumnEffect<Settings> => {
  return (input, { properties, report, inputs }) => columns(input, properties, report, inputs);
};

export function refuse(report: Report, property: string, message: string, name?: string): undefined {
  report({ message, property, name });
  return undefined;
}

/** The columns of these names. None if the table lacks one. */
export function named(
  names: string[],
  input: Columns,
  property: string,
  report: Report,
  table?: string,
): TableColumn[] | undefined {
  const byName = new Map(input.map((column) => [column.name, column]));
  const absent = names.filter((name) => !byName.has(name));
  // Each message looks through all the columns for a close name.
  for (const name of [...new Set(absent)].slice(0, 20)) {
    const { message, suggestion } = absentColumn(name, [...byName.keys()], table);
    const canQuote = suggestion !== undefined && !/["\\\n\r]/.test(suggestion);
    report({
      code: 'absent-column',
      message,
      property,
      name,
      suggestion: canQuote ? `"${suggestion}"` : undefined,
    });
  }
  return absent.length === 0 ? names.map((name) => byName.get(name)!) : undefined;
}

export function hasName(name: string, property: string, report: Report): boolean {
  if (name === '') refuse(report, property, 'A column needs a name.', name);
  return name !== '';
}
