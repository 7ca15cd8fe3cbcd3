import { randomBytes } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import zlib, { deflateRawSync, deflateSync, gzipSync, zstdCompressSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { failureOf, fetched, fetchedText } from '../../fixtures/fetched.ts';
import { webServer } from '../../fixtures/web-server.ts';
import { limits } from '../../limits.ts';

const csv = 'Pond,Frogs\nNorth,3\n'.repeat(50);
const large = randomBytes(300_000).toString('hex');
const brotliCompressSync = (data: string | Buffer) =>
  zlib.brotliCompressSync(data, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } });
const packers = [
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['zstd', zstdCompressSync],
] as const;

async function served(encoding: string, body: Buffer | string, path = '/a.csv', more?: OutgoingHttpHeaders) {
  const headers = { 'content-encoding': encoding, 'content-length': body.length, ...more };
  return (await webServer((_, response) => response.writeHead(200, headers).end(body))).url + path;
}

describe.each(packers)('a body in %s', (encoding, pack) => {
  it('is unpacked', async () => {
    for (const text of ['', csv, large])
      expect(await fetchedText(await served(encoding, pack(text)))).toBe(text);
  });

  it('fails if it is cut, even where its stated length is right', async () => {
    for (const cut of [
      pack(csv).subarray(0, -1),
      pack(csv).subarray(0, 1),
      pack(large).subarray(0, 200_000),
    ]) {
      expect(await failureOf(await served(encoding, cut))).toContain(
        `with ${encoding}, and is damaged or cut`,
      );
    }
  });

  it('fails if the connection is cut', async () => {
    const { url } = await webServer((request, response) => {
      response.writeHead(200, { 'content-encoding': encoding });
      response.write(pack(large).subarray(0, 9000), () => request.socket.end());
    });
    expect(await failureOf(url)).toContain('it was cut short after');
  });

  it('never loses what follows its end', async () => {
    for (const first of [csv, large, 'x'.repeat(2 ** 16), 'x'.repeat(2 ** 18)]) {
      const url = await served(encoding, Buffer.concat([pack(first), pack(csv)]));
      if (encoding === 'gzip' || encoding === 'zstd') expect(await fetchedText(url)).toBe(first + csv);
      else expect(await failureOf(url)).toContain('more follows its end');
    }
  });

  it('is refused once it has expanded past the limit', async () => {
    onTestFinished(() => void Object.assign(limits, { expansionBytes: 2 ** 30 }));
    Object.assign(limits, { expansionBytes: 2 ** 16 });
    expect(await failureOf(await served(encoding, pack(Buffer.alloc(2 ** 22))))).toContain(
      'expands to more than',
    );
  });
});

it('reads zstd frames with a checksum, and skips those that hold no data', async () => {
  const checked = zstdCompressSync(csv, { params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 } });
  const skippable = Buffer.from('532a4d1802000000ffff', 'hex');
  const body = Buffer.concat([skippable, checked, skippable, checked]);
  expect(await fetchedText(await served('zstd', body))).toBe(csv + csv);
  expect(await failureOf(await served('zstd', body.fill(0, body.length - 4)))).toContain('damaged');
});

it('undoes several encodings, last first, up to a limit', async () => {
  const body = zstdCompressSync(brotliCompressSync(gzipSync(csv)));
  expect(await fetchedText(await served('X-GZip, identity,br , zstd', body))).toBe(csv);
  expect(await failureOf(await served('br,br,br,br,br,br', body))).toContain('more than 5 times');
});

it('takes a body as it is where the label is wrong, and names a compression that it cannot undo', async () => {
  for (const label of ['UTF-8', 'none', 'gzip'])
    expect(await fetchedText(await served(label, csv))).toBe(csv);
  expect(await fetchedText(await served('br', ''))).toBe('');
  expect(await failureOf(await served('compress', csv))).toContain('with "compress", which cannot be undone');
});

it.each([
  ['/a.csv.gz?v=1', {}],
  ['/123', { 'content-disposition': 'attachment; filename="a.csv.gz"' }],
  ['/123', { 'content-type': 'application/x-gzip' }],
])('leaves the gz file %s %j packed once, however it is sent', async (path, headers) => {
  for (const packed of [gzipSync(csv), gzipSync(large)]) {
    for (const [encoding, body] of [
      ['gzip', packed],
      ['gzip', gzipSync(packed)],
      ['gzip, gzip', gzipSync(packed)],
      ['gzip, br', brotliCompressSync(packed)],
      ['br', brotliCompressSync(packed)],
    ] as const) {
      expect((await fetched(await served(encoding, body, path, headers))).bytes.equals(packed)).toBe(true);
    }
  }
});

it('counts progress in the bytes that are sent, and size and head in those of the file', async () => {
  const body = gzipSync(large);
  const url = await served('gzip', body);
  let progress: unknown;
  const whole = await fetched(url, { onProgress: (...counts) => (progress = counts) });
  expect([progress, whole.size, whole.total]).toEqual([[body.length, body.length], large.length, undefined]);
  const head = await fetched(url, { headBytes: 10 });
  expect([head.complete, head.size < large.length]).toEqual([false, true]);
  expect(large.startsWith(head.bytes.toString())).toBe(true);
});

it('fails if a compressed body stalls', async () => {
  const { url } = await webServer((_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).write(gzipSync(large).subarray(0, 9000)),
  );
  expect(await failureOf(url, { stallMilliseconds: 300 })).toContain('it stalled');
});
