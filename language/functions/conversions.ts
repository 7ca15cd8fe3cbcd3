import { sinceV06 } from '../syntax/syntax.ts';
import { aText } from '../types/operands.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import type { FormulaFunction } from './function.ts';

function reading(name: string, result: Primitive, help: string, example: [string, string]): FormulaFunction {
  return {
    name,
    signature: `${name}(text)`,
    help,
    example: { formula: `${name}(${example[0]})`, result: example[1] },
    prefixIn: sinceV06,
    operands: [aText],
    result,
    apply: primitives[result].parse,
  };
}

export const conversions: FormulaFunction[] = [
  reading('asInteger', 'integer', 'Reads a text as a whole number, or fails.', ['"12"', '12']),
  reading('asDecimal', 'decimal', 'Reads a text as a number, or fails.', ['"4,5"', '4.5']),
  reading('asBoolean', 'boolean', 'Reads a text as true or false, or fails.', ['"TRUE"', 'true']),
  reading('asText', 'text', 'A text as it is.', ['"a"', '"a"']),
];
