import { expect, it } from 'vitest';
import { spreadsheetText } from './spreadsheet-text.ts';

it('keeps formulas as text, and leaves signed numbers alone', () => {
  expect(spreadsheetText([['=1+1', '@x', ' +cmd', '-2+3', '-4.5', -3, null]], '\t')).toBe(
    "'=1+1\t'@x\t' +cmd\t'-2+3\t-4.5\t-3\t",
  );
});

it('quotes what would break a row', () => {
  expect(
    spreadsheetText(
      [
        ['a,b', 'say "hi"'],
        ['two\nlines', '=A1,B1'],
      ],
      ',',
    ),
  ).toBe('"a,b","say ""hi"""\n"two\nlines","\'=A1,B1"');
});
