import { textParsers } from '../evaluate/parse-text.ts';
import { INVALID, MISSING, type Evaluated, type SheetRow } from '../evaluate/values.ts';
import { builtinTypes, convertsTo, type Type } from './type.ts';

/** What an overload takes in one position. */
export interface Operand {
  /** For a message. */
  words: string;
  accepts(type: Type): boolean;
  /** The same test on a value, for expressions without a static type. */
  holds(value: Evaluated): boolean;
}

export interface Overload {
  operands: Operand[];
  /** None if the operands do not fit each other. */
  result(types: Type[]): Type | undefined;
}

export interface Operator {
  /** The first that fits counts. */
  overloads: Overload[];
  /** Takes operands that fit an overload. None of them is an error value. */
  apply: (...operands: never[]) => Evaluated;
}

const { text, integer, decimal, boolean } = builtinTypes;

const converting = (words: string, to: Type, holds: Operand['holds']): Operand => ({
  words,
  accepts: (type) => convertsTo(type, to),
  holds,
});
const listOf = (words: string, element: Operand): Operand => ({
  words,
  accepts: (type) =>
    type.kind === 'collection' && type.element !== undefined && element.accepts(type.element),
  holds: (value) => Array.isArray(value) && value.every((item) => element.holds(item)),
});

const aText = converting('a text', text, (value) => typeof value === 'string');
const aNumber = converting('a number', decimal, (value) => typeof value === 'number');
const anInteger = converting('an integer', integer, Number.isInteger);
const aPlainInteger: Operand = { ...aNumber, accepts: (type) => type === integer };
const aBoolean = converting('true or false', boolean, (value) => typeof value === 'boolean');
const aRegex = converting('a pattern', builtinTypes.Regex, (value) => value instanceof RegExp);
const aRow = converting('a row of a sheet', builtinTypes.SheetRow, (value) => 'cells' in Object(value));
const aList: Operand = {
  words: 'a list',
  accepts: (type) => type.kind === 'collection',
  holds: Array.isArray,
};
const anything: Operand = { words: 'a value', accepts: () => true, holds: () => true };

const gives = (result: Type, ...operands: Operand[]): Overload => ({ operands, result: () => result });
const operator = (apply: Operator['apply'], ...overloads: Overload[]): Operator => ({ overloads, apply });

const sameAsOperand: Overload = { operands: [aNumber], result: ([type]) => type };
const rounding = gives(integer, aNumber);
const toDecimal = gives(decimal, aNumber, aNumber);
const arithmetic = [gives(integer, aPlainInteger, aPlainInteger), toDecimal];
const ordering = gives(boolean, aNumber, aNumber);
const equality = [gives(boolean, aText, aText), ordering, gives(boolean, aBoolean, aBoolean)];
const logic = gives(boolean, aBoolean, aBoolean);
const widerBranch: Overload = {
  operands: [anything, aBoolean, anything],
  result: ([first, , second]) =>
    convertsTo(first!, second!) ? second : convertsTo(second!, first!) ? first : undefined,
};

const finite = (number: number): Evaluated => (Number.isFinite(number) ? number : INVALID);

function cellOf({ cells, header }: SheetRow, key: string | number): Evaluated {
  if (typeof key === 'number') return cells.at(key);
  const position = header.get(key);
  return position === undefined ? MISSING : cells[position];
}

/** Every operator: the type checker reads its overloads, and the evaluator calls `apply`. */
export const operators = {
  not: operator((a: boolean) => !a, gives(boolean, aBoolean)),
  'sign +': operator((a: number) => a, sameAsOperand),
  'sign -': operator((a: number) => -a, sameAsOperand),
  sqrt: operator((a: number) => (a < 0 ? INVALID : Math.sqrt(a)), gives(decimal, aNumber)),
  floor: operator((a: number) => Math.floor(a), rounding),
  ceil: operator((a: number) => Math.ceil(a), rounding),
  round: operator((a: number) => Math.round(a), rounding),
  lowercase: operator((a: string) => a.toLowerCase(), gives(text, aText)),
  uppercase: operator((a: string) => a.toUpperCase(), gives(text, aText)),
  asText: operator(textParsers.text, gives(text, aText)),
  asInteger: operator(textParsers.integer, gives(integer, aText)),
  asDecimal: operator(textParsers.decimal, gives(decimal, aText)),
  asBoolean: operator(textParsers.boolean, gives(boolean, aText)),
  lengthof: operator((a: string | unknown[]) => a.length, gives(integer, aText), gives(integer, aList)),
  '.': operator(cellOf, gives(text, aRow, aText), gives(text, aRow, anInteger)),
  pow: operator((a: number, b: number) => finite(a ** b), toDecimal),
  root: operator((a: number, b: number) => finite(a ** (1 / b)), toDecimal),
  '*': operator((a: number, b: number) => a * b, ...arithmetic),
  '/': operator((a: number, b: number) => (b === 0 ? INVALID : a / b), toDecimal),
  '%': operator((a: number, b: number) => (b === 0 ? INVALID : a % b), toDecimal),
  '+': operator((a: number, b: number) => a + b, ...arithmetic),
  '-': operator((a: number, b: number) => a - b, ...arithmetic),
  '<': operator((a: number, b: number) => a < b, ordering),
  '<=': operator((a: number, b: number) => a <= b, ordering),
  '>': operator((a: number, b: number) => a > b, ordering),
  '>=': operator((a: number, b: number) => a >= b, ordering),
  in: operator(
    (a: unknown, list: unknown[]) => list.includes(a),
    gives(boolean, aText, listOf('a list of texts', aText)),
    gives(boolean, aNumber, listOf('a list of numbers', aNumber)),
  ),
  matches: operator((a: string, pattern: RegExp) => pattern.test(a), gives(boolean, aText, aRegex)),
  '==': operator((a: unknown, b: unknown) => a === b, ...equality),
  '!=': operator((a: unknown, b: unknown) => a !== b, ...equality),
  xor: operator((a: boolean, b: boolean) => a !== b, logic),
  and: operator((a: boolean, b: boolean) => a && b, logic),
  or: operator((a: boolean, b: boolean) => a || b, logic),
  replace: operator(
    (a: string, pattern: RegExp, b: string) => a.replace(pattern, b),
    gives(text, aText, aRegex, aText),
  ),
  if: operator((a: Evaluated, condition: boolean, b: Evaluated) => (condition ? a : b), widerBranch),
} satisfies Record<string, Operator>;

export type OperatorName = keyof typeof operators;
