import { absentColumn } from '../../language/model/absent-column.ts';
import { closestName, didYouMean as suggesting } from '../../language/suggestion.ts';
import { otherDelimiter } from '../io/csv/other-delimiter.ts';
import type { BlockContext } from '../executor.ts';
import type { SheetRow } from '../values.ts';
import type { Fault } from './batch-faults.ts';

// Guesses at why a table's settings do not fit its file. Each is a sentence with a space in front, or nothing.

export function quotedList(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => JSON.stringify(name.slice(0, 80)));
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

function didYouMean(name: string, known: readonly string[]): string {
  return suggesting(likelyName(name, known));
}

export function likelyName(name: string, known: readonly string[]): string | undefined {
  return known.find((other) => other.trim() === name.trim()) ?? closestName(name, known);
}

/** Fails the block, at the property that names the column, if the table lacks it. */
export function positionOfColumn(
  name: string,
  names: string[],
  property: string,
  context: BlockContext<unknown>,
): number {
  if (names.includes(name)) return names.indexOf(name);
  throw context.error(absentColumn(name, names).message, property);
}

/** `taken` are the names that other columns have, which cannot be what was meant. */
export function whyNotInHeader(name: string, header: SheetRow, taken?: ReadonlySet<string>): string {
  const names = header.filter((cell) => cell !== undefined);
  const delimiter = names.length === 1 ? otherDelimiter(names) : undefined;
  if (delimiter && names[0]!.includes(name)) {
    return ` The header is one cell full of ${delimiter.name}: set delimiter to ${JSON.stringify(delimiter.character)}.`;
  }
  if (names.includes(`"${name}"`)) return ` The header has it in quotes: set enclosing to '"'.`;
  if (names.some((cell) => cell.includes('\uFFFD') || cell.includes('\0'))) {
    return ` The header holds bytes that could not be read: check encoding.${didYouMean(name, names)}`;
  }
  if (names.every((cell) => cell === '')) return ' The first row is empty: delete the rows above the header.';
  const free = names.filter((cell) => !taken?.has(cell));
  return didYouMean(name, free) || ` The first row holds ${quotedList(names)}.`;
}

export function cureFor({ reason, cure }: Fault, value: string | undefined): string {
  if (reason.kind === 'constraint') return ` Check the rule ${reason.definition}.`;
  if (reason.kind !== 'unparsable' || value === undefined) return ' Check delimiter and header.';
  const text = value.trim();
  if (/^(|-+|\.+|n\/?a|null|none|nan)$/i.test(text))
    return ` To keep such rows, add ${JSON.stringify(text)} to emptyValues.`;
  if (text.startsWith('"')) return ` Set enclosing to '"'.`;
  if (cure) return cure;
  const separator = /^[+-]?\d{1,3}([.,'\s])\d{3}(?!\d)/.exec(text)?.[1];
  if (separator) return ` If that groups the digits, set groupSeparator to ${JSON.stringify(separator)}.`;
  return ' Give it another type in columns.';
}
