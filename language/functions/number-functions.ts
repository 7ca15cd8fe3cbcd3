import { INVALID } from '../evaluate/values.ts';
import { everySyntax } from '../syntax/syntax.ts';
import { aNumber } from '../types/operands.ts';
import type { FormulaFunction } from './function.ts';

export const numberFunctions: FormulaFunction[] = [
  {
    name: 'round',
    signature: 'round(number)',
    help: 'The nearest whole number. A half goes up.',
    example: { formula: 'round(2.5)', result: '3' },
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'integer',
    apply: Math.round,
  },
  {
    name: 'floor',
    signature: 'floor(number)',
    help: 'Rounds down to a whole number.',
    example: { formula: 'floor(2.7)', result: '2' },
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'integer',
    apply: Math.floor,
  },
  {
    name: 'ceil',
    signature: 'ceil(number)',
    help: 'Rounds up to a whole number.',
    example: { formula: 'ceil(2.1)', result: '3' },
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'integer',
    apply: Math.ceil,
  },
  {
    name: 'sqrt',
    signature: 'sqrt(number)',
    help: 'The square root. It fails below 0.',
    example: { formula: 'sqrt(9)', result: '3' },
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'decimal',
    apply: (number: number) => (number < 0 ? INVALID : Math.sqrt(number)),
  },
];
