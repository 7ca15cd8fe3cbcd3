import type { Value } from '../../../language/value.ts';

export function hasKey<Key extends string>(
  value: Value | undefined,
  key: Key,
): value is Extract<Value, Record<Key, string>> {
  return typeof value === 'object' && key in value;
}

export function itemsOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : [];
}
