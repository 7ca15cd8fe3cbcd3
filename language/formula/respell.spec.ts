import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../edit/text/text-edits.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { columnReference } from './column-reference.ts';
import { readFormula } from './read-formula.ts';
import { respelling } from './respell.ts';

const names = [
  'a',
  'b',
  'Rain',
  'Rain (mm)',
  'Unit price',
  'a - b',
  'year',
  'And',
  '1960',
  '2020',
  '2020 est',
  'Größe',
];
const known = {
  columns: new Map(names.map((name) => [name, undefined])),
  properties: new Map([['least', 'integer']]),
};
const respelled = (typed, scope = known) => {
  const edits = respelling(typed, scope);
  return Array.isArray(edits) ? applyEdits(typed, edits).trim() : edits.message;
};

it.each([
  // Columns
  ['Rain > 5', '`Rain` > 5'],
  ['Rain (mm) * Unit price', '`Rain (mm)` * `Unit price`'],
  ['a - b', '`a` - `b`'],
  ['[Rain (mm)] + [@a]', '`Rain (mm)` + `a`'],
  ['a in [b]', '`a` in [`b`]'],
  ['year(year) + Größe', 'year(`year`) + `Größe`'],
  ['And and a >= least', '`And` and `a` >= least'],
  ['1960 >= 100000000000', '`1960` >= 100000000000'],
  ['2020 / 1960', '`2020` / `1960`'],
  ['`1960` > 2020', '`1960` > 2020'],
  ['2020 est - 1', '`2020 est` - 1'],
  ['2020', '2020'],
  ['date(2020, 1, 1)', 'date(2020, 1, 1)'],
  // A spreadsheet's spelling
  ['=IF(a = 1; "x"; "y")', 'if(`a` == 1, "x", "y")'],
  ['ROUND(a * 1,5; 2)', 'round(`a` * 1.5, 2)'],
  ['MIN(1,5)', 'least(1,5)'],
  ['a<>b', '`a`!=`b`'],
  ['LEN(TRIM(a))', 'lengthof(trim(`a`))'],
  ['UPPER(a) = "X" Or TRUE', 'uppercase(`a`) == "X" or true'],
  ['a & " " & b', 'concat(`a`, " ", `b`)'],
  ['a&b + 1 = "x" & b', 'concat(`a`, `b` + 1) == concat("x", `b`)'],
  ['IF(a; (a & b) & 1; b)', 'if(`a`, concat((concat(`a`, `b`)), 1), `b`)'],
  ['AND(a > 1; b)', '`a` > 1 and `b`'],
  ['AND(OR(a;b); a or b)', '(`a` or `b`) and (`a` or `b`)'],
  ['NOT(AND(a; b)) = OR(a; b)', 'not(`a` and `b`) == (`a` or `b`)'],
  ['a and (b or a)', '`a` and (`b` or `a`)'],
  ['POWER(a + 1; 2) * a^2', '((`a` + 1) pow 2) * `a` pow 2'],
  ['a > 1 && b || a', '`a` > 1 and `b` or `a`'],
  ['"say ""hi""" & “x”', `concat('say "hi"', "x")`],
  ['a >= 1e11 * .5', '`a` >= 100000000000 * 0.5'],
  // Ours stays as it is
  ['`a` matches /a = b; "c&/ /* a = b */', '`a` matches /a = b; "c&/ /* a = b */'],
  ['"""it\'s "a" & b"""', '"""it\'s "a" & b"""'],
  ['replaceAll(`a`, /;/, "a = \\n") != ""', 'replaceAll(`a`, /;/, "a = \\n") != ""'],
  ['a / b / 2 if a else missing', '`a` / `b` / 2 if `a` else missing'],
])('%s is written as %s', (typed, ours) => {
  expect(respelled(typed)).toBe(ours);
});

it('takes words in a row as one name where the columns are unknown', () => {
  expect(respelled('Unit price * 2 > a and b', { ...known, columns: undefined })).toBe(
    '`Unit price` * 2 > `a` and `b`',
  );
});

it('reads any column back from the way in which it shows it', () => {
  const awkward = fc.constantFrom(
    'TRUE',
    'Not',
    'value',
    'missing',
    'round',
    'LEN',
    'in',
    '12',
    'e5',
    'a`b',
    '',
  );
  fc.assert(
    fc.property(fc.oneof(awkward, fc.string({ unit: 'grapheme' })), fc.boolean(), (name, isKnown) => {
      const scope = { columns: isKnown ? new Map([[name, undefined]]) : undefined, properties: new Map() };
      expect(readFormula(`isEmpty(${columnReference(name)})`, scope).source).toBe(
        `isEmpty(${quotedColumn(name)})`,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('gives a problem inside the formula or a sound expression, whatever is typed', () => {
  const pieces =
    'a|Rain (mm)|IF|AND|round|(|)|[|]|;|,|&|=|<>|^|"|\'|`|/|1|,5| |+|in|//|/*|{|}|"""|missing|.|-|\n'.split(
      '|',
    );
  const scope = { ...known, columns: new Map(names.map((name) => [name, 'integer'])) };
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 9 }), (parts) => {
      const typed = parts.join('');
      const read = readFormula(typed, scope);
      if (Array.isArray(read))
        expect(read.every(({ from, to }) => 0 <= from && from <= to && to <= typed.length)).toBe(true);
      else expect(read.expression.$container.$container.elements).toHaveLength(2);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
