import { negated } from '../evaluate/exact-integers.ts';
import { failed, finite } from '../evaluate/failure.ts';
import { MISSING, type Cell } from '../evaluate/values.ts';
import { everySyntax } from '../syntax/syntax.ts';
import { aDate, anInteger, aNumber, either } from '../types/operands.ts';
import { every, type FormulaFunction } from './function.ts';

/** Half away from zero, on the digits that the number is written with: 2.675 is just below that as a double. */
function roundTo(number: number, digits: number): Cell {
  const [mantissa = '', exponent] = Math.abs(number).toExponential().split('e');
  const written = mantissa.replace('.', '');
  const kept = Number(exponent) + 1 + digits;
  if (kept >= written.length) return number;
  if (kept < 0) return 0;
  const units = BigInt(written.slice(0, kept)) + (written[kept]! >= '5' ? 1n : 0n);
  return finite(Math.sign(number) * Number(`${units}e${-digits}`));
}

const powersOfTen = Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));

/** Far from a half, the error of a double cannot matter, and writing out the digits is slow. */
function quickRoundTo(number: number, digits: number): Cell {
  const scale = powersOfTen[digits] ?? NaN;
  const scaled = Math.abs(number) * scale;
  const isClear = scaled < 1e11 && Math.abs((scaled % 1) - 0.5) > 1e-3;
  return isClear ? (Math.sign(number) * Math.round(scaled)) / scale : roundTo(number, digits);
}

const logarithm =
  (apply: (number: number) => number) =>
  (number: number): Cell =>
    number > 0 ? apply(number) : failed('the logarithm of 0 or less');

type Ordered = number | bigint | string;

const extreme =
  (isBetter: (value: Ordered, best: Ordered) => boolean) =>
  (...values: (Ordered | null)[]): Cell =>
    values.reduce((best, value) =>
      value !== MISSING && (best === MISSING || isBetter(value, best)) ? value : best,
    );

export const numberFunctions: FormulaFunction[] = [
  {
    name: 'round',
    signature: 'round(number, digits)',
    help: 'Rounds to so many digits behind the point, as a spreadsheet does: a half goes away from zero. With -2 it rounds to hundreds.',
    example: { formula: 'round(2.675, 2)', result: '2.68' },
    operands: [aNumber, anInteger],
    result: 'decimal',
    apply: quickRoundTo,
  },
  {
    name: 'round',
    signature: 'round(number)',
    help: 'The nearest whole number. A half goes up, so -2.5 becomes -2.',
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
    spreadsheetNames: ['INT'],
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
    spreadsheetNames: ['CEILING'],
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'integer',
    apply: Math.ceil,
  },
  {
    name: 'abs',
    signature: 'abs(number)',
    help: 'The number without its sign.',
    example: { formula: 'abs(-4)', result: '4' },
    operands: [aNumber],
    result: every,
    keepsDigits: true,
    apply: (number: number | bigint) => (number < 0 ? negated(number) : number),
  },
  {
    name: 'least',
    signature: 'least(a, b, …)',
    help: 'The smallest number or the earliest date. Empty ones are skipped.',
    example: { formula: 'least(7, 2, 5)', result: '2' },
    spreadsheetNames: ['MIN'],
    operands: [either(aNumber, aDate), either(aNumber, aDate)],
    repeats: true,
    result: every,
    keepsDigits: true,
    takesNull: true,
    apply: extreme((value, best) => value < best),
  },
  {
    name: 'greatest',
    signature: 'greatest(a, b, …)',
    help: 'The largest number or the latest date. Empty ones are skipped.',
    example: { formula: 'greatest(7, 2, 5)', result: '7' },
    spreadsheetNames: ['MAX'],
    operands: [either(aNumber, aDate), either(aNumber, aDate)],
    repeats: true,
    result: every,
    keepsDigits: true,
    takesNull: true,
    apply: extreme((value, best) => value > best),
  },
  {
    name: 'sqrt',
    signature: 'sqrt(number)',
    help: 'The square root. It fails below 0.',
    example: { formula: 'sqrt(9)', result: '3' },
    prefixIn: everySyntax,
    operands: [aNumber],
    result: 'decimal',
    apply: (number: number) =>
      number < 0 ? failed('the square root of a negative number') : Math.sqrt(number),
  },
  {
    name: 'ln',
    signature: 'ln(number)',
    help: 'The natural logarithm. It fails for 0 or less.',
    example: { formula: 'ln(1)', result: '0' },
    operands: [aNumber],
    result: 'decimal',
    apply: logarithm(Math.log),
  },
  {
    name: 'log10',
    signature: 'log10(number)',
    help: 'The logarithm to base 10. It fails for 0 or less.',
    example: { formula: 'log10(1000)', result: '3' },
    spreadsheetNames: ['LOG'],
    operands: [aNumber],
    result: 'decimal',
    apply: logarithm(Math.log10),
  },
  {
    name: 'exp',
    signature: 'exp(number)',
    help: 'The number e to this power.',
    example: { formula: 'exp(0)', result: '1' },
    operands: [aNumber],
    result: 'decimal',
    apply: (number: number) => finite(Math.exp(number)),
  },
  {
    name: 'rowNumber',
    signature: 'rowNumber()',
    help: 'The place of the row among those that reach the block, from 1.',
    example: { formula: 'rowNumber()', result: '1' },
    operands: [],
    result: 'integer',
    needs: 'row',
    compile: (_, { rowNumber }) => rowNumber,
  },
];
