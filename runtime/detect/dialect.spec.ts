import { expect, it } from 'vitest';
import { loadData } from './fixtures/load-data.ts';

const people = [
  ['name', 'age'],
  ['Ada', 36],
  ['Bo', 7],
];

it.each([
  ['commas', 'name,age\nAda,36\nBo,7\n'],
  ['semicolons and CRLF', 'name;age\r\nAda;36\r\nBo;7'],
  ['tabs and CR', 'name\tage\rAda\t36\rBo\t7\r'],
  ['bars', 'name|age\nAda|36\nBo|7\n'],
  ['spaces', 'name age\nAda 36\nBo 7\n'],
  ['carets', 'name^age\nAda^36\nBo^7\n'],
  ['a sep= line', 'sep=:\nname:age\nAda:36\nBo:7\n'],
  ['a sep= line of a semicolon', 'sep=;\nname;age\nAda;36\nBo;7\n'],
  ['quotes round all', '"name","age"\n"Ada","36"\n"Bo","7"\n'],
  ['single quotes', "'name','age'\n'Ada',36\n'Bo',7\n"],
  ['a separator at each end', 'name,age,\nAda,36,\nBo,7,\n'],
  ['a separator at the end of data rows only', 'name,age\nAda,36,\nBo,7,\n'],
  ['a separator at the end of the header only', 'name,age,\nAda,36\nBo,7\n'],
  [
    'a space after each separator',
    'age, name\n36, Ada\n7, "Bo"\n',
    [
      ['age', 'name'],
      [36, 'Ada'],
      [7, 'Bo'],
    ],
  ],
  ['a title with a broken quote', '"People" of the town\nname,age\n"Ada",36\nBo,7\n'],
  ['a code fence', '```csv\nname,age\nAda,36\nBo,7\n```\n'],
  ['an end-of-file mark', 'name,age\r\nAda,36\r\nBo,7\r\n\x1a'],
])('reads %s', async (_, content, table = people) => {
  expect((await loadData(content)).table).toEqual(table);
});

it.each([
  [
    'separators, quotes and line breaks in quotes',
    'a,b\n"x, ""y""\nz",1\nw,2\n',
    [
      ['a', 'b'],
      ['x, "y"\nz', 1],
      ['w', 2],
    ],
  ],
  [
    'quotes after a backslash',
    'a,b\n"say \\"hi\\", ok",1\nw,2\n',
    [
      ['a', 'b'],
      ['say "hi", ok', 1],
      ['w', 2],
    ],
  ],
  [
    'quotes that are text',
    'a\tb\n"Al" Smith\t1\n5" nail\t2\n',
    [
      ['a', 'b'],
      ['"Al" Smith', 1],
      ['5" nail', 2],
    ],
  ],
  [
    'texts of two lines that happen to split evenly',
    'name,address\nAda,"Elm Road\nOslo, Norway"\nBo,"Oak Lane\nRome,Italy"\n',
    [
      ['name', 'address'],
      ['Ada', 'Elm Road\nOslo, Norway'],
      ['Bo', 'Oak Lane\nRome,Italy'],
    ],
  ],
  [
    'ditto marks',
    'a\tb\nx\t1\n"\t2\ny\t3\n"\t4\nz\t5\n',
    [
      ['a', 'b'],
      ['x', 1],
      ['"', 2],
      ['y', 3],
      ['"', 4],
      ['z', 5],
    ],
  ],
  [
    'decimal commas between semicolons',
    'a;b\n1,5;2,5\n3,5;4,5\n',
    [
      ['a', 'b'],
      [1.5, 2.5],
      [3.5, 4.5],
    ],
  ],
  [
    'the same without a header',
    '1,5;2,5\n3,5;4,5\n',
    [
      ['Column A', 'Column B'],
      [1.5, 2.5],
      [3.5, 4.5],
    ],
  ],
  [
    'commas in every name and cell',
    'Town, state;Area, km2\nA, B;1,5\nC, D;2,5\n',
    [
      ['Town, state', 'Area, km2'],
      ['A, B', 1.5],
      ['C, D', 2.5],
    ],
  ],
  [
    'lists with semicolons between commas',
    'id,tags\n1,a;b;c\n2,d;e;f\n',
    [
      ['id', 'tags'],
      [1, 'a;b;c'],
      [2, 'd;e;f'],
    ],
  ],
  [
    'lists with bars between commas',
    'id,genres\n1,a|b\n2,c|d\n3,e|f\n',
    [
      ['id', 'genres'],
      [1, 'a|b'],
      [2, 'c|d'],
      [3, 'e|f'],
    ],
  ],
  ['one column', 'name\nAda Byron\nBo Lee\n', [['name'], ['Ada Byron'], ['Bo Lee']]],
  ['one column of decimal commas', 'value\n1,5\n2,25\n3\n', [['value'], [1.5], [2.25], [3]]],
  [
    'one column with commas in its text',
    'name\nByron, Ada\nLee, Bo\n',
    [['name'], ['Byron, Ada'], ['Lee, Bo']],
  ],
  [
    'one column of dates and times',
    'seen at\n2024-01-01 10:00\n2024-01-02 11:00\n',
    [['seen at'], ['2024-01-01 10:00'], ['2024-01-02 11:00']],
  ],
  [
    'one column of dates in words',
    'date\nMay 1 2024\nJun 2 2024\nJul 3 2024\nAug 4 2024\nSep 5 2024\n',
    [['date'], ['May 1 2024'], ['Jun 2 2024'], ['Jul 3 2024'], ['Aug 4 2024'], ['Sep 5 2024']],
  ],
  [
    'one column of positions',
    'position\n52.5, 13.4\n48.1, -1.6\n',
    [['position'], ['52.5, 13.4'], ['48.1, -1.6']],
  ],
  ['one column of addresses', 'address\n12 Elm\n7 Oak\n', [['address'], ['12 Elm'], ['7 Oak']]],
])('tells apart %s', async (_, content, table) => {
  expect((await loadData(content)).table).toEqual(table);
});

it('gives up quotes that break far down, and names the line', async () => {
  const { table, said } = await loadData(`a\tb\n${'x\t1\n'.repeat(3000)}"Al" Smith\t2\n`);
  expect(table.at(-1)).toEqual(['"Al" Smith', 2]);
  expect(said).toMatch(/Quotes are read as ordinary text.*3,?002/);
});

it.each([
  ['"Weird" Al', '"Weird" Al'],
  ['"He said "hi" to me"', 'He said "hi" to me'],
  ['"A 5" nail, long"', 'A 5" nail, long'],
])(
  'keeps the other quoted cells whole beside the stray quote in %s, and names its line',
  async (written, cell) => {
    for (const rowsBefore of [1, 3000]) {
      const content = `id,title\n${'1,"Hello, you"\n'.repeat(rowsBefore)}2,${written}\n3,Plain\n`;
      const { table, said } = await loadData(content);
      expect([table[0], ...table.slice(-3)]).toEqual([
        ['id', 'title'],
        [1, 'Hello, you'],
        [2, cell],
        [3, 'Plain'],
      ]);
      expect(said).toContain(`out of place, first in line ${rowsBefore + 2},`);
    }
  },
);

it('takes the quotes off a file that has them round every cell, and a stray one too', async () => {
  const content = '"part";"n"\n"Nut";"1"\n"5" nail";"2"\n';
  for (const choices of [{}, { enclosing: '"' }])
    expect((await loadData(content, choices)).table).toEqual([
      ['part', 'n'],
      ['Nut', 1],
      ['5" nail', 2],
    ]);
});

it('stays readable by Jayvee where a stray quote is the only one', async () => {
  const { table, obstacles } = await loadData('id,title\n1,Hello\n2,"Weird" Al\n');
  expect([table.at(-1), obstacles]).toEqual([[2, '"Weird" Al'], 0]);
});

it('says that a quote that is never closed splits the quoted cells of other rows', async () => {
  const { said } = await loadData('id,title\n1,"Hello, you"\n2,"Weird Al\n3,Plain\n');
  expect(said).toMatch(/a quoted cell is split at its separators.*line 3/);
});

it('says so where it gives up quotes that would join rows', async () => {
  const { table, said } = await loadData('id,part,n\n1,"Big,2\n2,Nut,3\n3,Pipe 5",4\n');
  expect(table.map(([, part]) => part)).toEqual(['part', '"Big', 'Nut', 'Pipe 5"']);
  expect(said).toContain('The quote in line 2 would join several rows');
});

it('warns of a quoted cell that holds what look like rows', async () => {
  const { said } = await loadData('id,part,n\n0,"a,b",1\n1,"Big,2\n2,Nut,3\n3,Pipe 5",4\n');
  expect(said).toContain('A quoted cell from line 3 on holds lines that look like rows');
});

it.each([
  ['', 'is empty'],
  [' \n\n', 'is empty'],
  ['<!DOCTYPE html><html><body>Not found</body></html>', 'is a web page'],
  ['[{"a": 1}]', 'is JSON'],
  ['<?xml version="1.0"?><a/>', 'is XML'],
  [Buffer.from('fffe0000610000002c00000062000000', 'hex'), 'UTF-32'],
  ['%PDF-1.7', 'is a PDF'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls'],
  [Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7) % 256)), 'is not text'],
])('refuses what is no table: %j', async (content, reason) => {
  await expect(loadData(content)).rejects.toThrow(reason);
});
