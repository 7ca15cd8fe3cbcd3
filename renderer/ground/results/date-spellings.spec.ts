import { expect, it } from 'vitest';
import { spellingsOf } from './date-spellings.ts';

it('finds the one format that reads the texts', () => {
  expect(spellingsOf(['09.03.2024', '31.12.2023', 'n/a'])).toEqual([
    { format: 'dd.MM.yyyy', reads: '09.03.2024 as 9 March 2024' },
  ]);
  expect(spellingsOf(['Mar 9, 2024 2:45 PM']).map(({ format }) => format)).toEqual(['MMM d, yyyy h:mm a']);
});

it('leaves the choice to the user where day and month could be either, and shows a text that tells them apart', () => {
  expect(spellingsOf(['01/01/2024', '03/04/2024'])).toEqual([
    { format: 'dd/MM/yyyy', reads: '03/04/2024 as 3 April 2024' },
    { format: 'MM/dd/yyyy', reads: '03/04/2024 as 4 March 2024' },
  ]);
});

it('has none for what is no date, or is read already', () => {
  expect(spellingsOf(['soon', '31.02.2024', '2024-03-09T14:45'])).toEqual([]);
});
