import { failed } from '../evaluate/failure.ts';
import type { Cell } from '../evaluate/values.ts';
import { sinceV06 } from '../syntax/syntax.ts';
import { aText, aValue } from '../types/operands.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import type { FormulaFunction } from './function.ts';

function reading(name: string, result: Primitive, help: string, example: [string, string]): FormulaFunction {
  const { parse, cellWords } = primitives[result];
  const failure = `a text that is not ${cellWords}`;
  return {
    name,
    signature: `${name}(text)`,
    help,
    example: { formula: `${name}(${example[0]})`, result: example[1] },
    prefixIn: sinceV06,
    operands: [aText],
    result,
    apply: (text: string) => parse(text) ?? failed(failure),
  };
}

export const conversions: FormulaFunction[] = [
  {
    name: 'toText',
    signature: 'toText(value)',
    help: 'Any value as a text, written as in a CSV file.',
    example: { formula: 'toText(4.50)', result: '"4.5"' },
    operands: [aValue],
    result: 'text',
    keepsDigits: true,
    apply: (value: NonNullable<Cell>) => String(value),
  },
  reading('asInteger', 'integer', 'Reads a text as a whole number, or fails.', ['"12"', '12']),
  {
    ...reading('asDecimal', 'decimal', 'Reads a text as a number, or fails.', ['"4,5"', '4.5']),
    spreadsheetNames: ['VALUE'],
  },
  reading('asBoolean', 'boolean', 'Reads a text as true or false, or fails.', ['"TRUE"', 'true']),
  reading('asText', 'text', 'A text as it is. For any other value, use toText.', ['"a"', '"a"']),
];
