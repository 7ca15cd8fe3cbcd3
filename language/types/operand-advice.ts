import type { Operand } from './operands.ts';
import { familyOf } from './primitives.ts';
import { builtinTypes, primitiveOf, type Type } from './type.ts';

/** How a value of the wrong type becomes one that fits: a sentence with a space in front, or nothing. */
export function adviceOnOperand(wrong: Type, wanted: Operand[]): string {
  const primitive = primitiveOf(wrong);
  const takes = (type: Type): boolean => wanted.some((operand) => operand.accepts(type));
  if (!primitive) return '';
  if (primitive === 'decimal' && takes(builtinTypes.integer)) return ' round(…) makes it a whole number.';
  if (familyOf(primitive) !== 'text') return takes(builtinTypes.text) ? ' toText(…) makes a text of it.' : '';
  if (takes(builtinTypes.integer)) return ' Give the column a number type, or read it with asDecimal(…).';
  return takes(builtinTypes.date) ? ' Give the column a date type, or read it with toDate(…).' : '';
}
