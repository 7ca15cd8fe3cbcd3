import { INVALID, isEmptyCell, MISSING } from '../evaluate/values.ts';
import { aBoolean, aValue } from '../types/operands.ts';
import { every, type FormulaFunction } from './function.ts';

/** In `switch(x, k1, v1, …, other)`: `x` and the keys. */
const switchKeys = (count: number): number[] =>
  every(count - 1).filter((position) => position === 0 || position % 2 === 1);

export const choosingFunctions: FormulaFunction[] = [
  {
    name: 'if',
    signature: 'if(condition, then, otherwise)',
    help: 'The second value if the condition is true, else the third. An empty condition is not true.',
    example: { formula: 'if(7 > 5, "wet", "dry")', result: '"wet"' },
    operands: [aBoolean, aValue, aValue],
    result: () => [1, 2],
    keepsDigits: true,
    compile:
      ([condition, then, otherwise]) =>
      (input) => {
        const holds = condition!(input);
        if (holds === INVALID) return INVALID;
        return holds === true ? then!(input) : otherwise!(input);
      },
  },
  {
    name: 'switch',
    signature: 'switch(value, key, result, …, otherwise?)',
    help: 'The result behind the first key that equals the value. If none does: the last value, or empty without one. An empty number or date stays empty.',
    example: { formula: 'switch("N", "N", "North", "S", "South", "other")', result: '"North"' },
    operands: [aValue, aValue, aValue],
    repeats: true,
    result: (count) => every(count).filter((position) => !switchKeys(count).includes(position)),
    compares: switchKeys,
    keepsDigits: true,
    compile:
      ([subject, ...cases], { areEqual }) =>
      (input) => {
        const value = subject!(input);
        if (value === INVALID || value === MISSING) return value;
        for (let index = 0; index + 1 < cases.length; index += 2) {
          const key = cases[index]!(input);
          if (key === INVALID) return INVALID;
          if (areEqual(value, key)) return cases[index + 1]!(input);
        }
        return cases.length % 2 === 1 ? cases.at(-1)!(input) : MISSING;
      },
  },
  {
    name: 'isEmpty',
    signature: 'isEmpty(value)',
    help: 'Whether there is no value, or a text without any character.',
    example: { formula: 'isEmpty("")', result: 'true' },
    spreadsheetNames: ['ISBLANK'],
    operands: [aValue],
    result: 'boolean',
    takesNull: true,
    apply: isEmptyCell,
  },
  {
    name: 'ifEmpty',
    signature: 'ifEmpty(value, instead)',
    help: 'The value, or the other one where it is empty.',
    example: { formula: 'ifEmpty("", "unknown")', result: '"unknown"' },
    spreadsheetNames: ['COALESCE'],
    operands: [aValue, aValue],
    result: every,
    keepsDigits: true,
    compile:
      ([first, instead]) =>
      (input) => {
        const value = first!(input);
        return value !== INVALID && isEmptyCell(value) ? instead!(input) : value;
      },
  },
  {
    name: 'emptyIf',
    signature: 'emptyIf(value, marker)',
    help: 'Empty where the value equals the marker, else the value.',
    example: { formula: 'emptyIf(-999, -999)', result: 'empty' },
    spreadsheetNames: ['NULLIF'],
    operands: [aValue, aValue],
    result: () => [0],
    compares: every,
    keepsDigits: true,
    compile:
      ([first, second], { areEqual }) =>
      (input) => {
        const value = first!(input);
        if (value === INVALID || value === MISSING) return value;
        const marker = second!(input);
        if (marker === INVALID) return INVALID;
        return areEqual(value, marker) ? MISSING : value;
      },
  },
  {
    name: 'ifError',
    signature: 'ifError(value, instead?)',
    help: 'The value. Where it cannot be worked out: the other one, or empty without one. The row is kept.',
    example: { formula: 'ifError(1 / 0, 0)', result: '0' },
    operands: [aValue, aValue],
    optional: 1,
    result: every,
    keepsDigits: true,
    compile:
      ([first, instead]) =>
      (input) => {
        const value = first!(input);
        if (value !== INVALID) return value;
        return instead ? instead(input) : MISSING;
      },
  },
];
