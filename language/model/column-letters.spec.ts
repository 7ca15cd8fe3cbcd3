import { expect, it } from 'vitest';
import { columnLetters, columnNumber } from './column-letters.ts';

it.each(Object.entries({ A: 1, Z: 26, AA: 27, AZ: 52, ZZ: 702, AAA: 703, XFD: 16_384 }))(
  '%s is column %i',
  (letters, number) => {
    expect([columnLetters(number), columnNumber(letters)]).toEqual([letters, number]);
  },
);
