import { expect, it } from 'vitest';
import { loadData } from './fixtures/load-data.ts';

const start = 'town,days,mean\nOslo,12,4.5\nRome,,18.25\n';
const table = [
  ['town', 'days', 'mean'],
  ['Oslo', 12, 4.5],
  ['Rome', null, 18.25],
];

it.each([
  ['a source', 'Source: made up\n'],
  ['a source with a comma', '\nSource: Made up, 2024\n\n'],
  ['padded notes', ',,\n* provisional,,\n© The town,,\n'],
  ['a starred note', '*Provisional figures,,\n'],
  ['a line and footnotes', '__________\n(1) Without the harbour\nAll else is as counted\n'],
  ['a sentence', 'All of these figures were counted by the town itself\nAsk there\n'],
  ['a word after a gap', '\nProvisional\n'],
  ['a padded word after a gap', ',,\nProvisional,,\n'],
  ['a padded date', 'Stand 31.12.2024,,\n'],
  ['a padded sentence', 'All of these figures were counted by the town itself,,\n'],
  ['details', '\nExported:,2024-01-31\nRows:,2\n'],
  ['empty rows', '\n,,\n \n,,\n'],
])('leaves out %s below the data, also when the file grows', async (_, end) => {
  const loaded = await loadData(start + end);
  expect(loaded.table).toEqual(table);
  expect(await loaded.again(`${start}Bern,3,9.5\n${end}`)).toEqual([...table, ['Bern', 3, 9.5]]);
});

it('keeps years as numbers above a note', async () => {
  const { table, said } = await loadData('year,rain\n2023,1\n2024,2\nCounted by hand\nin May\n');
  expect(table).toEqual([
    ['year', 'rain'],
    [2023, 1],
    [2024, 2],
  ]);
  expect(said).toContain('Row 4, “Counted by hand”, and 1 more look like notes');
});

it('keeps a list of names without values after a gap, and leaves out the note below it', async () => {
  const towns = ['San Marino', 'La Paz', 'Port Louis', 'New Delhi'];
  const loaded = await loadData(`${start}\n${towns.map((town) => `${town},,\n`).join('')}\nSource: x,,\n`);
  expect(loaded.table).toEqual([...table, ...towns.map((town) => [town, null, null])]);
});

it('keeps a last row whose code is no number', async () => {
  expect((await loadData('id,a,b\n1,2,3\n2,3,4\n3,4,5\n4a,,\n')).table.at(-1)).toEqual(['4a', null, null]);
});

it('keeps notes if the user says so', async () => {
  expect((await loadData(`${start}Source: x\n`, { answers: { notes: 'keep' } })).table.at(-1)).toEqual([
    'Source: x',
    null,
    null,
  ]);
});

it.each([
  ['Bern,,\n', ['Bern', null, null]],
  ['Bern\n', ['Bern', null, null]],
  ['Bern,3\n', ['Bern', 3, null]],
  ['\nBern,3,\n', ['Bern', 3, null]],
  ['Source of the Nile,3,\n', ['Source of the Nile', 3, null]],
  ['Stand,,\n', ['Stand', null, null]],
  ['Rome: centre,,\n', ['Rome: centre', null, null]],
  ['*NSYNC,,\n', ['*NSYNC', null, null]],
  ['Stand by Me,,\n', ['Stand by Me', null, null]],
  ['Source Code Ltd,,\n', ['Source Code Ltd', null, null]],
  [
    'Saint Mary the Virgin Upon the Great Northern Hill,,\n',
    ['Saint Mary the Virgin Upon the Great Northern Hill', null, null],
  ],
  ['\nBern,,\n', ['Bern', null, null]],
  ['\n2024-01-03,,\n', ['2024-01-03', null, null]],
  [',,7.5\n', ['', null, 7.5]],
])('keeps the last row %j', async (end, row) => {
  expect((await loadData(start + end)).table).toEqual([...table, row]);
});

it('leaves out comments and a repeated header between the rows', async () => {
  const loaded = await loadData('town,days,mean\nOslo,12,4.5\n# second file\ntown,days,mean\nRome,,18.25\n');
  expect(loaded.table).toEqual(table);
});

it('keeps a row of totals and says so, unless told otherwise', async () => {
  const content = `${start}Total,12,22.75\n`;
  const kept = await loadData(content);
  expect(kept.table.at(-1)).toEqual(['Total', 12, 22.75]);
  expect(kept.said).toContain('Row 4, “Total”, seems to sum up');
  expect((await loadData(content, { answers: { total: 'leave' } })).table).toEqual(table);
  expect((await loadData(`${content}\nSource: x\n`, { answers: { total: 'leave' } })).table).toEqual(table);
});

it('finds which column lacks a name, where every row has a cell more than the header', async () => {
  expect((await loadData('"x","y"\n"1",5,6\n"2",7,8\n')).table).toEqual([
    ['Column A', 'x', 'y'],
    [1, 5, 6],
    [2, 7, 8],
  ]);
  expect((await loadData('id,y\n1,5,6\n2,7,8\n')).table[0]).toEqual(['id', 'y', 'Column C']);
});

it('keeps the cells of rows that are longer than the header', async () => {
  const content = 'id,first\n1,5\n2,6,7,8\n3,9,10\n';
  const loaded = await loadData(content);
  expect(loaded.table).toEqual([
    ['id', 'first', 'Column C', 'Column D'],
    [1, 5, null, null],
    [2, 6, 7, 8],
    [3, 9, 10, null],
  ]);
  expect(loaded.said).toContain('2 rows, first row 3, are longer than the header');
  expect((await loadData(content, { answers: { extra: 'leave' } })).table[0]).toEqual(['id', 'first']);
});
