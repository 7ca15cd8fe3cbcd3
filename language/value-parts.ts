import type { NamedValue, Value } from './value.ts';

export function hasKey<Key extends string>(
  value: Value | undefined,
  key: Key,
): value is Extract<Value, Record<Key, string>> {
  return typeof value === 'object' && key in value;
}

export function itemsOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : [];
}

export function isNamedList(value: Value | undefined): value is { entries: NamedValue[] } {
  return typeof value === 'object' && !Array.isArray(value) && 'entries' in value;
}

export function entriesOf(value: Value | undefined): NamedValue[] {
  return isNamedList(value) ? value.entries : [];
}
