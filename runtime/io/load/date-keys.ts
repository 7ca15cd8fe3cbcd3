import type { Primitive } from '../../../language/types/primitives.ts';

/** A stored key that no row can replace, since a date that is kept as a text matches only in the same spelling. */
export interface ForeignDate {
  column: string;
  value: string;
}

/** How we spell a type's values, as patterns for `LIKE`. None for a type that has only one spelling. */
const spellings: Record<Primitive, string[]> = {
  text: [],
  integer: [],
  decimal: [],
  boolean: [],
  date: ['____-__-__'],
  datetime: ['____-__-__T__:__:__', '____-__-__T__:__:__.___'],
};

/** The SQL condition under which a stored text is not spelt as we spell the type. */
export function speltOtherwise(text: string, primitive: Primitive): string | undefined {
  const ours = spellings[primitive].map((pattern) => `${text} like '${pattern}'`);
  return ours.length > 0 ? `${text} <> '' and not (${ours.join(' or ')})` : undefined;
}
