import { expect, it } from 'vitest';
import { typedNumber } from './typed-number.ts';

it('takes a point or a comma', () => {
  expect(['4.5', ' 4,5 ', '−3', '0,125'].map((text) => typedNumber(text, false))).toEqual([
    4.5, 4.5, -3, 0.125,
  ]);
});

it('asks where the comma could group thousands', () => {
  expect(typedNumber('1,000', false)).toBe('Is 1,000 meant as 1000 or as 1.000? Write it one of those ways.');
});

it('says why a text is not the number wanted', () => {
  expect(typedNumber('4.5', true)).toBe('4.5 is not a whole number.');
  expect(typedNumber('0x10', true)).toBe('“0x10” is not a number.');
  expect(typedNumber('9007199254740993', true)).toBe('9007199254740993 has too many digits.');
});
