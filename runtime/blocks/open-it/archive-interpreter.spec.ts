import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkExpansion } from '../../io/archive/expansion.ts';
import { inBatches, startBlock } from '../../fixtures/start-block.ts';
import { zipOf } from '../../fixtures/zip-file.ts';
import { limits } from '../../limits.ts';
import type { ArchiveValue, FileValue } from '../../values.ts';

async function opened(archiveType: string, bytes: Buffer, name = `data.${archiveType}`) {
  const input: FileValue = {
    kind: 'file',
    name,
    batches: inBatches([bytes], 1, (parts) => Buffer.concat(parts)),
  };
  return (await startBlock<ArchiveValue>('ArchiveInterpreter', { archiveType }, input)).output;
}

async function picked(archive: ArchiveValue, path: string) {
  const { output } = await startBlock<FileValue>('FilePicker', { path }, archive);
  return `${output.name}: ${(await buffer(output.batches)).toString()}`;
}

const replaced = (zip: Buffer, from: string, to: string) =>
  Buffer.from(zip.toString('latin1').replaceAll(from, to), 'latin1');

/** Changes a field in the directory record of a zip file's first entry. */
function withRecord(zip: Buffer, change: (record: Buffer) => void) {
  change(zip.subarray(zip.indexOf('PK\x01\x02')));
  return zip;
}

describe('a zip file', () => {
  it('gives its files by any spelling of their path, and no folder', async () => {
    const archive = await opened('zip', await zipOf({ 'a/': '', 'a/b.csv': 'one', 'empty.csv': '' }));
    expect(archive.entries.map(({ path }) => path)).toEqual(['a/b.csv', 'empty.csv']);
    for (const path of ['/a/b.csv', './a//b.csv', 'a/b.csv', '/x/../a/./b.csv']) {
      expect(await picked(archive, path)).toBe('b.csv: one');
    }
    expect(await picked(archive, 'empty.csv')).toBe('empty.csv: ');
    await expect(picked(archive, '/a/B.csv')).rejects.toThrow(
      'no file "/a/B.csv". It has "/a/b.csv" and "/empty.csv".',
    );
    await expect(picked(archive, '/a/*.csv')).rejects.toThrow('no file');
    await expect(picked(archive, '/a')).rejects.toThrow('is a folder');
    await expect(picked(archive, '../a/b.csv')).rejects.toThrow('climbs above the root');
  });

  it('keeps odd names inside the archive, and reads names in UTF-8 or code page 437', async () => {
    let zip = await zipOf({ 'XX.csv': '1', 'YYY.csv': '2', 'ZZ_z.csv': '3', 'W.csv': '4' });
    for (const [from, to] of [
      ['XX.csv', '\xc3\xbc.csv'],
      ['YYY.csv', '/a\\b.cs'],
      ['ZZ_z', '../z'],
      ['W.csv', '\x84.csv'],
    ]) {
      zip = replaced(zip, from, to);
    }
    for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1)) > 0;) zip.writeUInt16LE(0, at + 8);
    expect((await opened('zip', zip)).entries.map(({ path }) => path)).toEqual([
      'ü.csv',
      'a/b.cs',
      'z.csv',
      'ä.csv',
    ]);
  });

  it('fails for damage in any entry, before one is picked', async () => {
    const zip = await zipOf({ 'a.csv': 'whole', 'b.csv': '1000' }, { compress: false });
    await expect(opened('zip', replaced(zip, '1000', '1001'))).rejects.toThrow(
      '"/b.csv" in "data.zip" is damaged (its checksum',
    );
    await expect(opened('zip', zip.subarray(0, -30))).rejects.toThrow('damaged or cut short');
  });

  it('matches a name whether its accents are composed or not, and the very spelling first', async () => {
    const [composed, decomposed, mixed] = ['\xe4/\xf6.csv', 'a\u0308/o\u0308.csv', '\xe4/o\u0308.csv'];
    for (const [stored, asked] of [
      [composed, decomposed],
      [decomposed, composed],
    ]) {
      const archive = await opened('zip', await zipOf({ [stored]: 'one' }));
      expect(await picked(archive, asked)).toContain(': one');
      await expect(picked(archive, asked.split('/')[0])).rejects.toThrow('is a folder');
    }
    const both = await opened('zip', await zipOf({ [composed]: 'one', [decomposed]: 'two' }));
    expect(await picked(both, composed)).toContain(': one');
    expect(await picked(both, decomposed)).toContain(': two');
    await expect(picked(both, mixed)).rejects.toThrow('has 2 files called');
  });

  it.each([false, true])('may be followed by other bytes (zip64: %s)', async (zip64) => {
    const zip = await zipOf({ 'a.csv': 'one' }, { zip64, comment: 'Made up' });
    const withSignature = Buffer.from('<p>PK\x05\x06'.padEnd(40, '\0'));
    // The last three put the end record on the edge of a step of the search.
    const paddings = [1, 70_000, 2 ** 20 - 29, 2 ** 20 - 28, 2 ** 20 - 26].map((size) => Buffer.alloc(size));
    for (const rest of [withSignature, ...paddings]) {
      expect(await picked(await opened('zip', Buffer.concat([zip, rest])), 'a.csv')).toBe('a.csv: one');
    }
  });

  it('fails wherever it is cut, also after a zip that it holds, and if a second zip follows', async () => {
    const inner = await zipOf({ 'a.csv': 'one' });
    const zip = await zipOf({ 'inner.zip': inner }, { compress: false, comment: 'Made up' });
    const innerEnd = zip.indexOf(inner) + inner.length;
    const cuts = [...zip.keys()].filter((size) => size > innerEnd).map((size) => zip.subarray(0, size));
    for (const bytes of [zip.subarray(0, innerEnd), ...cuts, Buffer.concat([zip, inner, Buffer.of(0)])]) {
      await expect(opened('zip', bytes)).rejects.toThrow('damaged');
    }
  });

  it('fails for an entry that is larger than it says', async () => {
    const zip = withRecord(await zipOf({ 'a.csv': 'x'.repeat(1e6) }), (record) =>
      record.writeUInt32LE(10, 24),
    );
    await expect(opened('zip', zip)).rejects.toThrow('its size is not the stated one');
  });

  it('gives the other files if one is encrypted', async () => {
    const zip = withRecord(await zipOf({ 'a.csv': 'secret', 'b.csv': 'open' }), (record) =>
      record.writeUInt16LE(1, 8),
    );
    const archive = await opened('zip', zip);
    expect(await picked(archive, 'b.csv')).toBe('b.csv: open');
    await expect(picked(archive, 'a.csv')).rejects.toThrow('protected by a password');
  });

  it('is refused at once if it would expand past the limit', async () => {
    const zip = withRecord(await zipOf({ 'a.csv': 'x' }), (record) => record.writeUInt32LE(3e9, 24));
    await expect(opened('zip', zip)).rejects.toThrow('expands to more than 1 GB and more than 200 times');
    expect(() => checkExpansion('large.zip', 1e9, 3e10)).not.toThrow();
  });

  it('is refused at once if it has too many entries', async () => {
    const end = Buffer.alloc(98);
    end.write('PK\x06\x06', 0);
    end.writeBigUInt64LE(100_001n, 32);
    end.write('PK\x06\x07', 56);
    end.write('PK\x05\x06', 76);
    end.writeUInt16LE(0xffff, 86);
    await expect(opened('zip', end)).rejects.toThrow('has 100001 entries. The limit is 100000.');
  });
});

describe('a gz file', () => {
  it.each([
    ['winds.csv.gz', 'winds.csv'],
    ['winds.tgz', 'winds'],
    ['winds', 'winds'],
  ])('called %s holds %s, with all of its members', async (name, inner) => {
    const archive = await opened('gz', Buffer.concat([gzipSync('a,'), gzipSync('b')]), name);
    expect(await picked(archive, `/${inner}`)).toBe(`${inner}: a,b`);
  });

  it('is refused once it has expanded past the limit', async () => {
    onTestFinished(() => void Object.assign(limits, { expansionBytes: 2 ** 30 }));
    Object.assign(limits, { expansionBytes: 2 ** 16 });
    await expect(opened('gz', gzipSync(Buffer.alloc(2 ** 22)))).rejects.toThrow('the limit for an archive');
  });

  it('fails if it is cut short or damaged', async () => {
    const packed = gzipSync('a,b\n'.repeat(1000));
    await expect(opened('gz', packed.subarray(0, -4))).rejects.toThrow('damaged or cut short');
    await expect(opened('gz', Buffer.from(packed).fill(0, packed.length - 8))).rejects.toThrow('damaged');
  });
});

it('says what a file is instead, and points at archiveType', async () => {
  await expect(opened('gz', await zipOf({ a: '' }))).rejects.toMatchObject({
    message: expect.stringContaining('not a gz file. It is a zip file'),
    property: 'archiveType',
  });
  await expect(opened('zip', gzipSync('a'))).rejects.toThrow('It is a gz file');
  await expect(opened('zip', Buffer.from('<html><body>Sorry'))).rejects.toThrow('It is a web page');
  await expect(opened('gz', Buffer.alloc(0))).rejects.toThrow('It is empty');
});
