import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { zipOf } from '../../fixtures/zip-file.ts';
import { cellText } from './cell-text.ts';
import { openWorkbook } from './workbook.ts';
import { worksheetRows } from './worksheet.ts';

const opened = (bytes: Buffer | string) =>
  openWorkbook(join(scratchFolder({ book: bytes }), 'book'), 'book.xlsx');

async function rowsOfFile(bytes: Buffer) {
  return (await Array.fromAsync((await opened(bytes)).sheets[0]!.rows())).flat();
}

async function written(fill: (sheet: ExcelJS.Worksheet, book: ExcelJS.Workbook) => void) {
  const book = new ExcelJS.Workbook();
  fill(book.addWorksheet('First'), book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** Reads a worksheet's XML, cut into chunks of `size` bytes. */
async function rowsOfXml(xml: string, size = Infinity) {
  const bytes = Buffer.from(xml);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const tables = { strings: ['zero', 'one'], numberKinds: ['number', 'date'] as never, from1904: false };
  return (await Array.fromAsync(worksheetRows(chunks, tables))).flat();
}

const sheet = (rows: string, rest = '') => `<worksheet><sheetData>${rows}</sheetData>${rest}</worksheet>`;

it('reads a workbook that other bytes follow', async () => {
  const book = await written((first) => first.addRow(['a', 'b']));
  expect(await rowsOfFile(Buffer.concat([book, Buffer.alloc(70_000, '<html>')]))).toEqual(
    await rowsOfFile(book),
  );
});

describe('a cell', () => {
  it.each([
    [45360, 'dd.mm.yyyy', '2024-03-09'],
    [45626.614699074074, 'yyyy-mm-dd hh:mm', '2024-11-30T14:45:10'],
    [45360.9999999, 'mm-dd-yy', '2024-03-10'],
    [45360, '[$-407]mmmm', '2024-03-09'],
    [45360.5, 'yyyy-mm-dd hh:00', '2024-03-09T12:00:00'],
    [0.5, 'h:mm', '1899-12-30T12:00:00'],
    [1.5, '[h]:mm:ss.00', '1899-12-31T12:00:00'],
    [1, 'd/m/yy', '1900-01-01'],
    [61, 'd/m/yy', '1900-03-01'],
    [20240309, 'yyyy-mm-dd', '20240309'],
    [12, '0 "days"', '12'],
    [12, '[Red]0.0\\ \\m', '12'],
    [12, '0.0 m', '12'],
    [12, '#,##0.00 [$USD]', '12'],
    [0.25, '0%', '0.25'],
    [1e-7, '0.00E+00', '1e-7'],
  ])('%d with the format %s is %s', async (value, numFmt, text) => {
    const bytes = await written((first) => Object.assign(first.getCell('A1'), { value, numFmt }));
    expect(await rowsOfFile(bytes)).toEqual([[text]]);
  });

  it('gives a number in its shortest form, however it is stored', () => {
    const tables = { strings: [], numberKinds: [], from1904: false };
    fc.assert(
      fc.property(fc.stringMatching(/^-?[019]{1,9}(\.0{0,7}[019]{0,9})?$/), (stored) => {
        expect(cellText(tables, undefined, undefined, stored)).toBe(String(Number(stored)));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('counts its days from 1904 if the workbook does', async () => {
    const bytes = await written((first, book) => {
      book.properties.date1904 = true;
      Object.assign(first.getCell('A1'), { value: 43898, numFmt: 'yyyy-mm-dd' });
    });
    expect(await rowsOfFile(bytes)).toEqual([['2024-03-09']]);
  });

  it('gives the stored result of a formula, of any kind', async () => {
    const results = [0, false, { error: '#DIV/0!' }, 'a<b', undefined, new Date('2024-03-09')];
    const bytes = await written((first) => {
      first.addRow(results.map((result) => ({ formula: 'X1<2', result })));
      first.getCell('F1').numFmt = 'yyyy-mm-dd';
    });
    expect(await rowsOfFile(bytes)).toEqual([['0', 'false', '#DIV/0!', 'a<b', '', '2024-03-09']]);
  });

  it('is read from inline strings, without phonetic hints and with escapes undone', async () => {
    const cells = [
      '<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウ</t></rPh></is></c>',
      '<c t="inlineStr"><is><t> a_x000D_&#10;b_x005F_x0041_ </t></is></c>',
      '<c t="inlineStr"><is><t><![CDATA[</row>]]></t></is></c>',
      '<c t="d"><v>2024-11-30T14:45:09.6</v></c>',
      '<c><v>1.1000000000000001</v></c>',
    ];
    expect(await rowsOfXml(sheet(`<row>${cells.join('')}</row>`))).toEqual([
      ['東京', ' a\r\nb_x0041_ ', '</row>', '2024-11-30T14:45:10', '1.1'],
    ]);
  });
});

describe('a sheet', () => {
  it('keeps leading gaps, fills rows to the width and ends at the last value', async () => {
    const xml = sheet(
      '<row r="2"><c r="B2"><v>1</v></c></row><row r="3"><c r="F3" s="1"/></row>' +
        '<row r="4"><c r="A4"><v>2</v></c><c r="D4" s="1"/></row><row r="9"><c r="A9" s="1"/></row>',
    );
    expect(await rowsOfXml(xml)).toEqual([null, ['', '1', '', ''], null, ['2', '', '', '']]);
  });

  it('repeats the text of a merged area, also in rows and columns that the file does not mention', async () => {
    const xml = sheet(
      '<row r="1"><c r="A1"><v>7</v></c><c r="B1" t="s"><v>1</v></c></row><row r="2"><c r="B2"><v>9</v></c></row>',
      '<mergeCells><mergeCell ref="A5:F6"/><mergeCell ref="B1:C3"/></mergeCells>',
    );
    expect(await rowsOfXml(xml)).toEqual([
      ['7', 'one', 'one'],
      ['', 'one', 'one'],
      ['', 'one', 'one'],
    ]);
  });

  it('reads the same however its XML is spelled and wherever its chunks end', async () => {
    const cell = fc.constantFrom(
      ['<c r="@"><v>1.50</v></c>', '1.5'],
      ['<c r="@" s="1"><v>45360</v></c>', '2024-03-09'],
      ['<c r="@" t="s"><v>1</v></c>', 'one'],
      ["<c t='b' r='@'>\n<v>1</v>\n</c>", 'true'],
      ['<c r="@" t="str"><f>A1&amp;"ü"</f><v>ü&amp;</v></c>', 'ü&'],
      ['<c r="@" t="inlineStr"><is><t>€ 5</t></is></c>', '€ 5'],
    );
    const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        table,
        fc.integer({ min: 1, max: 600 }),
        fc.boolean(),
        async (rows, size, prefixed) => {
          const rowXml = rows.map((cells, r) => {
            const xml = cells.map(([text], c) => text.replace('@', `${'ABCD'[c]}${r + 1}`));
            return `<row r="${r + 1}">${xml.join('')}</row>`;
          });
          const xml = sheet(rowXml.join(''));
          const width = Math.max(...rows.map((cells) => cells.length));
          expect(await rowsOfXml(prefixed ? xml.replace(/<(\/?)/g, '<$1x:') : xml, size)).toEqual(
            rows.map((cells) => Array.from({ length: width }, (_, c) => cells[c]?.[1] ?? '')),
          );
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  it.each([
    ['ends early', '<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row>', 'damaged'],
    ['has rows out of order', sheet('<row r="2"></row><row r="1"></row>'), 'row 1 cannot follow row 2'],
    ['names a text that is not there', sheet('<row><c t="s"><v>5</v></c></row>'), 'no text number 5'],
    [
      'has a cell far outside',
      sheet('<row r="1"><c r="ZZZZZZ1"><v>1</v></c></row>'),
      'outside the 16384 columns',
    ],
    [
      'uses entities of its own',
      `<!DOCTYPE w [<!ENTITY a "b">]>${sheet('<row><c><v>&a;</v></c></row>')}`,
      'damaged',
    ],
  ])('fails if its XML %s', async (_, xml, message) => {
    await expect(rowsOfXml(xml)).rejects.toThrow(message);
  });
});

describe('a workbook', () => {
  it('lists its sheets in order, hidden ones too', async () => {
    const bytes = await written((_, book) => book.addWorksheet('R&D', { state: 'veryHidden' }));
    expect((await opened(bytes)).sheets).toMatchObject([
      { name: 'First', hidden: false },
      { name: 'R&D', hidden: true },
    ]);
  });

  it('says what a file is instead', async () => {
    await expect(opened('a,b')).rejects.toThrow('"book.xlsx" is not an XLSX workbook.');
    await expect(opened('<!DOCTYPE html><p>Log in')).rejects.toThrow('It is a web page');
    await expect(opened(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('old .xls workbook');
    await expect(opened(gzipSync('a'))).rejects.toThrow('It is a gz file');
    await expect(opened(await zipOf({ 'a.csv': 'a' }))).rejects.toThrow('It is a zip file');
    await expect(opened((await written(() => {})).subarray(0, 900))).rejects.toThrow('damaged or cut short');
  });
});
