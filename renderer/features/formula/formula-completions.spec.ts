import { expect, it } from 'vitest';
import { completionsAt } from './formula-completions.ts';

const columns = [
  { name: 'Bikes', type: 'integer' },
  { name: 'Rented bikes', type: 'integer' },
];
const offered = (before) => completionsAt(before, columns).options.map(({ insert }) => insert);

it('offers columns that start with the word, then those that hold it', () => {
  expect(offered('2 * bi')).toEqual(['Bikes', '`Rented bikes`']);
  expect(completionsAt('2 * `Rented b', columns).from).toBe(4);
  expect(offered('ro')).toEqual(['round ', 'root ']);
});

it('offers nothing inside a text or after a finished name', () => {
  expect(offered('Bikes == "bi')).toEqual([]);
  expect(offered('2 * Bikes')).toEqual([]);
  expect(offered('`Rented bikes`')).toEqual([]);
});
