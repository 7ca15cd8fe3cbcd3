import { expect, it } from 'vitest';
import { typedCellList, typedCells } from './typed-cells.ts';

it.each([
  ['3', 'row 3'],
  ['b', 'column B'],
  ['$B$3', 'cell B3'],
  ['a2 : d*', 'range A2:D*'],
  ['range A1:**', 'range A1:**'],
  ['Row *', 'row *'],
  ['0', undefined],
  ['A0', undefined],
  ['the first', undefined],
  ['A1:', undefined],
])('reads %s as %s', (text, cells) => expect(typedCells(text)).toBe(cells));

it('reads several rows or columns at once', () => {
  expect(typedCellList('1-3, 7, *', 'row')).toEqual(['row 1', 'row 2', 'row 3', 'row 7', 'row *']);
  expect(typedCellList('y:ab', 'column')).toEqual(['column Y', 'column Z', 'column AA', 'column AB']);
  expect(typedCellList('3-1', 'row')).toBeUndefined();
  expect(typedCellList('1-B', 'row')).toBeUndefined();
});
