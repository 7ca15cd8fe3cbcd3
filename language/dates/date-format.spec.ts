import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dateReader, dateTimeReader, dateWriter, formatProblem } from './date-format.ts';

it.each([
  ['dd.MM.yyyy', '9.3.2024', '2024-03-09T00:00:00'],
  ['d/M/yy', '09/03/68', '2068-03-09T00:00:00'],
  ['d/M/yy', '9/3/69', '1969-03-09T00:00:00'],
  ['dMMMyyyy', '9MAR2024', '2024-03-09T00:00:00'],
  ['MMMM d, yyyy', ' june  9,\u00A02024 ', '2024-06-09T00:00:00'],
  ['MMM yyyy', 'Jul 2024', '2024-07-01T00:00:00'],
  ['M/d/yyyy h:mm a', '3/9/2024 12:05\u202Fam', '2024-03-09T00:05:00'],
  ['M/d/yyyy h:mm a', '3/9/2024 12:05 PM', '2024-03-09T12:05:00'],
  ["yyyyMMddTHHmmss'Z'", '20240309T144510Z', '2024-03-09T14:45:10'],
  ["d MMM ''yy (H 'o''clock')", "9 Mar '24 (7 o'clock)", '2024-03-09T07:00:00'],
  ['dd.MM.yyyy', '2024-03-09', '2024-03-09T00:00:00'],
  ['dd.MM.yyyy', '31.02.2024', undefined],
  ['dd.MM.yyyy', '09.03.24', undefined],
  ['dd.MM.yy', '09.03.2024', undefined],
  ['dd.MM.yyyy', '09x03x2024', undefined],
  ['dd.MM.yyyy', '09.03.2024 14:45', undefined],
  ['yyyyMMdd', '2024111', undefined],
  ['M/d/yyyy h:mm a', '3/9/2024 13:05 PM', undefined],
  ['M/d/yyyy H:mm', '3/9/2024 13:5', undefined],
])('%s reads "%s" as %s', (format, text, value) => {
  expect(formatProblem(format, 'read')).toBeUndefined();
  expect(dateTimeReader([format])(text)).toBe(value);
});

it('tries formats in their order, and before ISO', () => {
  const read = dateReader(['MM/dd/yyyy', 'dd/MM/yyyy', 'yyyy-dd-MM']);
  expect(['03/04/2024', '13/04/2024', '2024-03-04'].map(read)).toEqual([
    '2024-03-04',
    '2024-04-13',
    '2024-04-03',
  ]);
});

it.each([
  ['yyyy-mm-dd', 'Write MM for the month.'],
  ['yyyy-mm-dd HH:MM', 'Write MM for the month.'],
  ['HH:mm dd.mm.yyyy', 'Write MM for the month.'],
  ['yyyy-MM-dd HH:MM:ss', 'Write mm for the minutes.'],
  ['DD.MM.yyyy', 'Write dd in place of DD.'],
  ['EEE d MMM yyyy', 'EEE means nothing there.'],
  ['%Y-%m-%d', 'Y means nothing there.'],
])('neither reads nor writes %s', (format, advice) => {
  expect(formatProblem(format, 'read')).toContain(advice);
  expect(formatProblem(format, 'write')).toContain(advice);
});

it.each([
  ['dd.MM.', 'It needs a year'],
  ['dd yyyy', 'It has a day but no month.'],
  ['yyyy-MM-dd yy', 'It has the same part twice.'],
  ['yyyy-MM-dd hh:mm', 'h and a go together'],
  ['yyyy-MM-dd HH:mm a', 'h and a go together'],
])('writes %s, but does not guess in reading it', (format, advice) => {
  expect(formatProblem(format, 'read')).toContain(advice);
  expect(formatProblem(format, 'write')).toBeUndefined();
});

const dates = fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const cellOf = (date: Date) => date.toISOString().replace(/(\.000)?Z/, '');

it('writes what Intl writes in English', () => {
  const write = dateWriter('MMMM d, yyyy|MMM yy|h:mm:ss a');
  const theirs = [{ dateStyle: 'long' }, { month: 'short', year: '2-digit' }, { timeStyle: 'medium' }].map(
    (parts) => new Intl.DateTimeFormat('en-US', { ...parts, timeZone: 'UTC' }),
  );
  fc.assert(
    fc.property(dates, (date) => {
      const expected = theirs.map((format) => format.format(date).replace('\u202F', ' '));
      expect(write(cellOf(date))).toBe(expected.join('|'));
    }),
    { seed: 11, numRuns: 500 },
  );
});

it.each([
  'yyyyMMddHHmmssSSS',
  'd.M.yyyy H:mm:ss,SSS',
  'h:mm:ss.SSS a, MMMM d yyyy',
  'dd-MMM-yyyy hhmmss SSSa',
])('reads back what %s writes', (format) => {
  const [write, read] = [dateWriter(format), dateTimeReader([format])];
  expect(formatProblem(format, 'read')).toBeUndefined();
  fc.assert(
    fc.property(dates.map(cellOf), (value) => read(write(value)) === value),
    { seed: 11, numRuns: 1000 },
  );
});
