import { expect, it } from 'vitest';
import { completionsAt, functionAt } from './formula-completions.ts';

const columns = [
  { name: 'Bikes', type: 'integer' },
  { name: 'Rented bikes', type: 'integer' },
];
const offered = (before) => completionsAt(before, columns).options.map(({ insert }) => insert);

it('offers columns that start with the word, then those that hold it', () => {
  expect(offered('2 * bi')).toEqual(['Bikes', '`Rented bikes`']);
  expect(completionsAt('2 * `Rented b', columns).from).toBe(4);
});

it('offers functions, also by a spreadsheet’s name', () => {
  expect(offered('1 + TRI')).toEqual(['trim()']);
  expect(offered('LEN')).toEqual(['lengthof()']);
  expect(offered('`tri')).toEqual([]);
});

it('knows the call that the cursor is in', () => {
  expect(functionAt('IF(trim(Name) = ")"; (1 + ')?.name).toBe('if');
  expect(functionAt('if(a, left(`b)`, "(')?.name).toBe('left');
  expect(functionAt('trim(Name) ')).toBeUndefined();
});

it('offers nothing inside a text or after a finished name', () => {
  expect(offered('Bikes == "bi')).toEqual([]);
  expect(offered('2 * Bikes')).toEqual([]);
  expect(offered('`Rented bikes`')).toEqual([]);
});

it('goes on with a name of several words, and leaves a finished one alone', () => {
  expect(completionsAt('2 * rented b', columns)).toMatchObject({
    from: 4,
    options: [{ insert: '`Rented bikes`' }],
  });
  expect(offered('2 * Rented bikes')).toEqual([]);
});

it('offers summaries only in a total', () => {
  expect(offered('AV')).toEqual([]);
  expect(completionsAt('AV', columns, true).options.map(({ insert }) => insert)).toEqual(['average()']);
  expect([functionAt('MAX(')?.name, functionAt('MAX(', true)?.name]).toEqual(['greatest', 'max']);
});
