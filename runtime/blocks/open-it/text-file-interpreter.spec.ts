import { describe, expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';
import { limits } from '../../limits.ts';

const read = (file: string | Uint8Array, properties = '') =>
  runBlock(`TextFileInterpreter { ${properties} }`, { input: { file } });

describe('lines', () => {
  it.each([
    ['', []],
    ['\n', ['']],
    ['a\n\nb\n', ['a', '', 'b']],
    ['a\r\r\nb\rc', ['a', 'b', 'c']],
    ['a\r\rb\r', ['a', '', 'b']],
  ])('splits %j', async (text, lines) => {
    expect((await read(text)).lines).toEqual(lines);
  });

  it('splits at a pattern, whose groups make no lines', async () => {
    expect((await read('a;;b\nc|d;', 'lineBreak: /(;+|[|])/;')).lines).toEqual(['a', 'b\nc', 'd']);
  });

  it('refuses an endless line', async () => {
    const { error } = await read(Buffer.alloc(limits.lineLength + 1, 'x'));
    expect(error).toMatch(/Line 1 is longer than 33,554,432 characters. Check lineBreak/);
  });
});

describe('encodings', () => {
  it.each([
    ['latin1', [0x80], '€'],
    ['ASCII', [0xe4], 'ä'],
    ['utf-16', [0xe4, 0], 'ä'],
    ['iso-8859-16', [0xaa], 'Ș'],
    ['Shift_JIS', [0x82, 0xa0], 'あ'],
    ['latin2', [0xfe, 0xff, 0, 0xe4], 'ä'],
    ['utf-16', [0xef, 0xbb, 0xbf, 0xef, 0xbb, 0xbf, 0x61], '\uFEFFa'],
    ['utf-8', [0x61, 0xe2, 0x82], 'a\uFFFD'],
    ['iso-2022-kr', [0x61, 0x62], '\uFFFD'],
  ])('reads %s %j', async (label, bytes, text) => {
    expect((await read(Uint8Array.from(bytes), `encoding: "${label}";`)).lines).toEqual([text]);
  });

  it.each([
    [Buffer.from('a\nSüd', 'latin1'), '', /Line 2 .* not utf-8.* encoding .*windows-1252/],
    [Buffer.from('Süd'), 'encoding: "latin1";', /looks like UTF-8.*Set encoding/],
    [Buffer.from('id,name', 'utf16le'), '', /encoding to "utf-16le"/],
    [Buffer.from('PK\x03\x04…'), '', /zip archive or an Excel workbook/],
  ])('says when the bytes do not fit (%#)', async (bytes, properties, warning) => {
    expect((await read(bytes, properties)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('is quiet when they do', async () => {
    expect((await read('Süd \uFFFD')).warnings).toEqual([]);
    expect((await read(Buffer.from('Süd', 'latin1'), 'encoding: "latin1";')).warnings).toEqual([]);
  });
});
