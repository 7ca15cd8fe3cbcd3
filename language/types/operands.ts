import { primitives } from './primitives.ts';
import { builtinTypes, convertsTo, noValue, primitiveOf, type Type } from './type.ts';

/** What an operator or function takes in one position. */
export interface Operand {
  /** For a message. */
  words: string;
  accepts: (type: Type) => boolean;
  /** The same test on a value, for expressions without a static type. */
  holds: (value: unknown) => boolean;
}

const { text, integer, decimal, boolean } = builtinTypes;

const converting = (words: string, to: Type, holds: Operand['holds']): Operand => ({
  words,
  accepts: (type) => convertsTo(type, to),
  holds,
});

export const listOf = (words: string, element: Operand): Operand => ({
  words,
  accepts: (type) =>
    type.kind === 'collection' && type.element !== undefined && element.accepts(type.element),
  holds: (value) => Array.isArray(value) && value.every((item) => element.holds(item)),
});

export const either = (...choices: Operand[]): Operand => ({
  words: choices.map(({ words }) => words).join(' or '),
  accepts: (type) => choices.some((choice) => choice.accepts(type)),
  holds: (value) => choices.some((choice) => choice.holds(value)),
});

export const aText = converting('a text', text, (value) => typeof value === 'string');
export const aNumber = converting('a number', decimal, (value) => typeof value === 'number');
export const anInteger = converting('an integer', integer, Number.isInteger);
export const aBoolean = converting('true or false', boolean, (value) => typeof value === 'boolean');
export const aDate: Operand = {
  words: 'a date',
  accepts: (type) => convertsTo(type, builtinTypes.date) || convertsTo(type, builtinTypes.datetime),
  holds: (value) => primitives.date.holds(value) || primitives.datetime.holds(value),
};
/** What a cell can hold. */
export const aValue: Operand = {
  words: 'a single value',
  accepts: (type) => type === noValue || primitiveOf(type) !== undefined,
  holds: (value) => typeof value !== 'object',
};
export const aRegex = converting('a pattern', builtinTypes.Regex, (value) => value instanceof RegExp);
export const aRow = converting(
  'a row of a sheet',
  builtinTypes.SheetRow,
  (value) => 'cells' in Object(value),
);
export const aList: Operand = {
  words: 'a list',
  accepts: (type) => type.kind === 'collection',
  holds: Array.isArray,
};
export const anything: Operand = { words: 'a value', accepts: () => true, holds: () => true };
