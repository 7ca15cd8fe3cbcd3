import { expect, it } from 'vitest';
import { loadData } from './fixtures/load-data.ts';

const rows = 'Oslo,12,4.5\nRome,7,18.25\nBern,3,9.5\n';
const data = [
  ['Oslo', 12, 4.5],
  ['Rome', 7, 18.25],
  ['Bern', 3, 9.5],
];

it.each([
  ['a title', 'Weather, by town\n\ntown,days,mean\n'],
  ['a title padded with separators', 'Weather,,\n,,\ntown,days,mean\n'],
  ['comments', '# Made up, all of it, really\n# Exported: 2024-01-31\ntown,days,mean\n'],
  ['pairs of details', 'Source,Made up\nRows,3\n\ntown,days,mean\n'],
  ['pairs of details, and no gap', 'Station:,Harbour\nHeight:,12\ntown,days,mean\n'],
  ['padded pairs of details', 'Source,Made up,\nUpdated,2024-03-28,\ntown,days,mean\n'],
  ['a small table of details', 'lat,lon\n52.5,13.4\n\ntown,days,mean\n'],
  ['a wider table of details', 'lat,lon,height,zone\n52.5,13.4,38,GMT\n\ntown,days,mean\n'],
  ['group names', 'Place,Weather,\ntown,days,mean\n'],
  ['empty rows', '\n\ntown,days,mean\n'],
  ['an empty row below', 'town,days,mean\n\n'],
  ['a row of dashes below', 'town,days,mean\n----,----,----\n'],
  ['a hundred lines of text', `${'Some words about it\n'.repeat(100)}town,days,mean\n`],
])('finds the header with %s', async (_, top) => {
  expect((await loadData(top + rows)).table).toEqual([['town', 'days', 'mean'], ...data]);
});

it.each([
  ['years', 'town,2023,2024\n', ['town', '2023', '2024']],
  ['years and no first name', 'Title\n,2023,2024\n', ['Column A', '2023', '2024']],
  ['dates', 'town,1/22/20,1/23/20\n', ['town', '1/22/20', '1/23/20']],
  ['dates with points', 'town,31.12.2023,31.12.2024\n', ['town', '31.12.2023', '31.12.2024']],
  ['months', 'town,202401,202402\n', ['town', '202401', '202402']],
  ['numbers that have a unit', 'town,5%,95%\n', ['town', '5%', '95%']],
  ['units', 'town,rain,mean\n,mm,°C\n', ['town', 'rain mm', 'mean °C']],
  ['units beside a word', 'town,rain,mean\nname,mm,°C\n', ['town name', 'rain mm', 'mean °C']],
  ['units in brackets', 'town,rain,mean\n[-],[mm],[°C]\n', ['town [-]', 'rain [mm]', 'mean [°C]']],
  ['a group over years', 'town,Rain,\n,2023,2024\n', ['town', 'Rain 2023', 'Rain 2024']],
  ['groups over a repeated name', ',North,South\ntown,rain,rain\n', ['town', 'North rain', 'South rain']],
  ['no first name', ',days,mean\n', ['Column A', 'days', 'mean']],
  ['repeated names', 'town,x,X\n', ['town', 'x', 'X 2']],
  ['padded and broken names', 'town ," rainy\r\ndays",mean\n', ['town', 'rainy days', 'mean']],
  ['both kinds of quote', 'town,"5\'11""",a\\b\n', ['town', '5’11"', 'a\\b']],
  ['a comment mark', '# Made up\n# town,days,mean\n', ['# town', 'days', 'mean']],
  ['a number sign', '#,days,mean\n', ['#', 'days', 'mean']],
  ['none', '', ['Column A', 'Column B', 'Column C']],
  ['none, below a title', 'Weather\n', ['Column A', 'Column B', 'Column C']],
])('names the columns of a header with %s', async (_, top, names) => {
  expect((await loadData(top + rows)).table).toEqual([names, ...data]);
});

it.each([
  ['has no numbers yet', 'Paris,,\n', ['Paris', null, null]],
  ['holds only an n/a', ',n/a,\n', ['', null, null]],
  ['says n/a', 'Paris,n/a,n/a\n', ['Paris', null, null]],
  ['has words for numbers', 'Paris,closed,closed\n', ['Paris', 'closed', 'closed']],
  ['has two words for numbers', 'Paris,shut,flooded\n', ['Paris', 'shut', 'flooded']],
  ['has one word', 'Paris,about 3,2.5\n', ['Paris', 'about 3', 2.5]],
  ['heads a section', 'Europe,,\n', ['Europe', null, null]],
  ['holds what looks like years', 'Paris,1999,2001\n', ['Paris', 1999, 2001]],
])('keeps a first row that %s', async (_, row, cells) => {
  const { table } = await loadData(`town,days,mean\n${row}${rows}`);
  expect(table.slice(0, 2)).toEqual([['town', 'days', 'mean'], cells]);
});

it('keeps a first row that says why each of its many numbers is missing', async () => {
  const { table } = await loadData('team,a,b,c\nA,closed,tbd,later\nB,1,2,3\nC,4,5,6\nD,7,8,9\n');
  expect(table.map(([team]) => team)).toEqual(['team', 'A', 'B', 'C', 'D']);
});

it('warns where what it leaves out above the header may be a table', async () => {
  const { reading } = await loadData(`land,towns\nNorway,1\nItaly,2\n\ntown,days,mean\n${rows}`);
  expect(reading.findings).toMatchObject([
    { level: 'warning', text: expect.stringContaining('2 of those rows hold numbers') },
  ]);
});

it('keeps a first row without values where there is no header', async () => {
  expect((await loadData(`Paris,,\n${rows}`)).table.slice(1)).toEqual([['Paris', null, null], ...data]);
});

it('finds units above a small table with many footnotes', async () => {
  const { table } = await loadData(
    `town,days,mean\n,count,\n${rows}\nFootnotes:\n1,Made up\n2,All of it\n3,Really\n4,Yes\n`,
  );
  expect(table).toEqual([['town', 'days count', 'mean'], ...data]);
});

it('leaves out the details above a series without a header', async () => {
  const details = 'Title,Rain\nCode,RN\nSet,A\nUnit,mm\nReleased,May\nNotes,\n';
  const series = Array.from({ length: 30 }, (_, at) => [at < 3 ? `${1990 + at}` : `${1990 + at} Q1`, at]);
  expect((await loadData(details + series.join('\n'))).table.slice(1)).toEqual(series);
});

it('takes the first row of a table of words', async () => {
  expect((await loadData('Friends\n\nname,town\nAda,Oslo\nBo,\n')).table).toEqual([
    ['name', 'town'],
    ['Ada', 'Oslo'],
    ['Bo', ''],
  ]);
});

it.each([
  ['repeats a name', 'name,tag,tag,tag', ['name', 'tag', 'tag 2', 'tag 3']],
  ['names only the first columns', 'name,tags', ['name', 'tags', 'Column C', 'Column D']],
])('keeps the first row of words below a header that %s', async (_, header, names) => {
  const words = [
    ['Ada', 'p', 'q', 'r'],
    ['Bo', 's', 't', 'u'],
    ['Cy', 'v', 'w', 'y'],
  ];
  expect((await loadData([header, ...words].join('\n'))).table).toEqual([names, ...words]);
});

it('finds the names below merged groups over a table of words', async () => {
  const { table } = await loadData(
    'Person,Person,Place,Place\nfirst,last,town,land\nAda,Byron,Bath,UK\nBo,Lee,Rome,IT\n',
  );
  expect(table.map(([name]) => name)).toEqual(['first', 'Ada', 'Bo']);
});

it('keeps a first row whose only value is a remark in brackets', async () => {
  const { table } = await loadData('town,days\nOslo,(closed)\nRome,4\nBern,5\nLima,6\n');
  expect(table.slice(0, 2)).toEqual([
    ['town', 'days'],
    ['Oslo', '(closed)'],
  ]);
});

it('finds the name of a series beside an unnamed index', async () => {
  expect((await loadData(',price\n0,1.5\n1,2.5\n')).table).toEqual([
    ['Column A', 'price'],
    [0, 1.5],
    [1, 2.5],
  ]);
});

it('is not misled by an odd row after a gap', async () => {
  const { table } = await loadData(
    'town,days\nOslo,1\nRome,2\n\nBern,closed\nLima,4\nKyiv,5\nBaku,6\nDoha,7\n',
  );
  expect(table.map(([town]) => town)).toEqual([
    'town',
    'Oslo',
    'Rome',
    'Bern',
    'Lima',
    'Kyiv',
    'Baku',
    'Doha',
  ]);
});

it('finds a header over columns that most rows leave empty', async () => {
  expect((await loadData('id,a,b,c\n1,,,\n2,,x,\n3,,,\n')).table[0]).toEqual(['id', 'a', 'b', 'c']);
});

it('makes an empty table of a header alone', async () => {
  const { table, said } = await loadData('a,a,,b,b,c,c\n');
  expect(table).toEqual([['a', 'a 2', 'b', 'b 2', 'c', 'c 2']]);
  expect(said).toContain('no rows');
});

it('takes the header, names and columns that the user chose', async () => {
  const columns = { 0: { name: 'city' }, 1: { keep: false } };
  for (const header of [
    { row: 2, rows: 1 },
    { row: 1, rows: 2 },
  ]) {
    const { table } = await loadData(`town,days,mean\n,,mean\n${rows}`, { header, columns });
    expect(table).toEqual([['city', 'mean'], ...data.map(([town, , mean]) => [town, mean])]);
  }
});

it('gives a name to the column that the user meant, not to one that is left out', async () => {
  const { table } = await loadData(`town,days,mean\n${rows}`, {
    columns: { 1: { keep: false, name: 'x' }, 2: { name: 'days' } },
  });
  expect(table.slice(0, 2)).toEqual([
    ['town', 'days'],
    ['Oslo', 4.5],
  ]);
});
