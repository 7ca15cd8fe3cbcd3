import { expect, it } from 'vitest';
import { formulaOfTotal, nameOfTotal, simpleTotalOf, totalKinds } from './simple-total.ts';

it.each(totalKinds)('reads "$title" back as it writes it', (kind) => {
  const column = kind.operands.length > 0 ? 'Rain `mm`, "wet")' : undefined;
  const total = { kind, column, separator: kind.operands.length > 1 ? '; ' : undefined };
  expect(simpleTotalOf(formulaOfTotal(total))).toEqual(total);
});

it.each([
  'sum(a) + sum(b)',
  'sum(`a` * `b`)',
  'sum(1)',
  'count(true)',
  'sum()',
  'abs(a)',
  'list(a, "+")',
  'list(a)',
  'list(a, " ") + list(b, " ")',
])('leaves %s to the formula box', (formula) => expect(simpleTotalOf(formula)).toBeUndefined());

it.each([
  ['', '', 'sum(`Unit price`)', 'Sum of Unit price'],
  ['', '', 'count()', 'Rows 2'],
  ['', '', 'sum(a) / 2', 'Total'],
  ['Sum of Price 2', 'sum(Price)', 'max(`Price`)', 'Largest Price'],
  ['Sum of Price in euros', 'sum(Price)', 'max(`Price`)', 'Sum of Price in euros'],
  ['Revenue', '', 'sum(`Price`)', 'Revenue'],
])('calls "%s" = %s anew for %s', (name, formula, next, expected) => {
  expect(nameOfTotal({ name, formula }, next, ['Rows'])).toBe(expected);
});
