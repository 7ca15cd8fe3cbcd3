import { describe, expect, it } from 'vitest';
import { runBlock, validate } from '../../main/testing.ts';

const read = (properties: string, texts: string[], definitions = '') =>
  runBlock(`TableInterpreter { ${properties} }`, {
    input: { sheet: [['Day'], ...texts.map((text) => [text])] },
    definitions,
  });
const reasonsOf = ({ rejected }) => rejected.map(({ line, reason }) => `${line}: ${reason}`);

it('reads ISO and the formats, and says what is wrong with each other cell', async () => {
  const result = await read(
    'columns: ["Day" oftype date]; dateFormats: ["dd.MM.yyyy"]; emptyValues: ["n/a", "1.1.1900"];',
    [
      ' 2024-03-09 ',
      '9.3.2024',
      '2024-03-09T01:00+01:00',
      ' n/a',
      '1.1.1900',
      '2024-03-09T00:00+01:00',
      '2024-02-31',
      '3/9/2024',
      '',
    ],
  );
  expect(result.rows.flat()).toEqual(['2024-03-09', '2024-03-09', '2024-03-09', null, null]);
  expect(reasonsOf(result)).toEqual([
    '7: Day has a time other than midnight, which the type date would lose',
    '8: Day is a day that does not exist',
    '9: Day is not a date that fits dateFormats',
    '10: Day is not a date',
  ]);
});

it.each([
  [
    'date',
    '09.03.2024',
    /Day is not a date like 2024-03-09, and dateFormats is not set \("09.03.2024"\). Add its spelling to dateFormats/,
  ],
  ['datetime', '1.234', /not a date with a time like 2024-03-09 14:45.* Add its spelling to dateFormats/],
  ['date', '2024-03-09 14:45', /time other than midnight.* Give it the type datetime/],
  ['date', '2024-31-01', /add "yyyy-dd-MM" to dateFormats/],
  ['date', 'NA', /add "NA" to emptyValues/],
  ['date', '"2024-03-09"', /Set enclosing/],
])('names a cure if a %s column holds nothing but %s', async (type, text, cure) => {
  expect((await read(`columns: ["Day" oftype ${type}];`, [text])).warnings).toEqual([
    expect.stringMatching(cure),
  ]);
});

it('refuses a format that cannot be used before the run', async () => {
  await expect(read('columns: ["Day" oftype date]; dateFormats: ["dd.mm.yyyy"];', [])).rejects.toThrow(
    'Write MM for the month.',
  );
});

describe('a value type on a date', () => {
  const workday = `valuetype Workday oftype date { constraints: [Weekday, Recent]; }
    constraint Weekday on date: weekday(value) <= 5;
    constraint Recent on date: value >= toDateTime("2024-03-07 00:00");`;

  it('checks its rules on the date, however it was spelt', async () => {
    const texts = ['7.3.2024', '9.3.2024', '2024-03-06'];
    const result = await read('columns: ["Day" oftype Workday]; dateFormats: ["d.M.yyyy"];', texts, workday);
    expect(result).toMatchObject({ columns: { Day: 'Workday' }, rows: [['2024-03-07']] });
    expect(reasonsOf(result)).toEqual(['3: Day breaks the rule Weekday', '4: Day breaks the rule Recent']);
  });

  it('fits a port of its base', async () => {
    const result = await runBlock('NextDays { }', {
      input: { sheet: [['Day'], ['2024-03-07'], ['-'], ['9999-12-31']] },
      definitions: `${workday} transform Next { from day oftype date; to next oftype date; next: addDays(day, 1); }
        composite blocktype NextDays {
          input sheet oftype Sheet; output table oftype Table;
          sheet -> Typed -> Later -> table;
          block Typed oftype TableInterpreter { columns: ["Day" oftype Workday]; emptyValues: ["-"]; }
          block Later oftype TableTransformer { inputColumns: ["Day"]; outputColumn: "Day"; uses: Next; }
        }`,
    });
    expect(result.rows).toEqual([['2024-03-08'], [null]]);
    expect(reasonsOf(result)).toEqual(['4: Day cannot be calculated']);
  });

  it('does not take a constraint on numbers without a word', async () => {
    const problems = await validate(`valuetype Recent oftype date { constraints: [Since]; }
      constraint Since oftype RangeConstraint { lowerBound: 2020; }`);
    expect(problems).toMatchObject([
      { message: '"Since" is a constraint on decimals, but is used on dates here.' },
    ]);
  });
});

it('makes a bad date NULL in a nullable table, whose rules compare dates', async () => {
  const { columns, rows, warnings } = await read(
    'columns: Visit; parseWith: ToVisit;',
    ['9.3.2024 14:45', 'soon', '1.1.1999 00:00'],
    `valuetype Visit {
      property day oftype date; property at oftype datetime; property written oftype text;
      constraint recent: day == invalid or day > date(2000, 1, 1) and at >= day;
    }
    transform ToVisit {
      from line oftype SheetRow; to visit oftype Visit;
      visit: { day: toDate(line . "Day", "d.M.yyyy HH:mm"), at: toDateTime(line . 0, "d.M.yyyy HH:mm"), written: line . 0 };
    }`,
  );
  expect(columns).toEqual({ day: 'date', at: 'datetime', written: 'text' });
  expect(rows).toEqual([
    ['2024-03-09', '2024-03-09T14:45:00', '9.3.2024 14:45'],
    [null, null, 'soon'],
    [null, null, null],
  ]);
  expect(warnings).toContain('In line 3, day is not a date, so it is NULL.');
});

describe('a property of a date type', () => {
  const since = (value: string, parameters = {}, type = 'date') =>
    runBlock(`Since { ${value && `start: ${value};`} }`, {
      input: { columns: { At: 'datetime' }, rows: [['2024-03-08 23:59'], ['2024-03-09'], ['2024-03-10']] },
      parameters,
      definitions: `composite blocktype Since {
        property start oftype ${type}: ${type === 'datetime' ? 'toDateTime("2000-01-01")' : 'date(2024, 3, 10)'};
        input rows oftype Table; output recent oftype Table;
        rows -> Filter -> recent;
        block Filter oftype RowFilter { keep: \`At\` >= start; }
      }
      valuetype Monday oftype date { constraints: [IsMonday]; }
      constraint IsMonday on date: weekday(value) == 1;`,
    });

  it.each([
    ['', {}, 'date', 1],
    ['date(2024, 3, 9)', {}, 'date', 2],
    ['requires START', { START: '2024-03-09' }, 'date', 2],
    ['requires START', { START: '2024-03-09 00:59+01:00' }, 'datetime', 3],
    ['requires START', { START: '2024-03-04' }, 'Monday', 3],
  ])('takes "%s" with %j as a %s', async (value, parameters, type, kept) => {
    expect((await since(value, parameters, type)).rows).toHaveLength(kept);
  });

  it.each([
    ['"2024-03-09"', '', 'date', 'Write toDate("2024-03-09").'],
    ['requires START', '9.3.2024', 'date', 'The runtime parameter START must be a date'],
    ['requires START', '2024-03-09 14:45', 'date', 'The runtime parameter START must be a date'],
    ['requires START', '2024-03-09', 'Monday', 'breaks the constraint IsMonday'],
  ])('refuses %s with "%s" as a %s', async (value, START, type, message) => {
    await expect(since(value, { START }, type)).rejects.toThrow(message);
  });
});

it('runBlock takes only ISO texts for dates', async () => {
  const input = { columns: { Day: 'date' }, rows: [['9.3.2024']] };
  await expect(runBlock('RowLimiter { rows: 1; }', { input })).rejects.toThrow(
    '"Day" needs a date as an ISO text, but the input has "9.3.2024".',
  );
});
