import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { startBlock } from '../../fixtures/start-block.ts';
import { webServer } from '../../fixtures/web-server.ts';
import type { ArchiveValue, FileValue } from '../../values.ts';

const extract = (url: string, retries = 0) =>
  startBlock<FileValue>(
    'HttpExtractor',
    { url, retries, retryBackoffMilliseconds: 1, retryBackoffStrategy: 'linear', followRedirects: true },
    undefined,
  );

it('gives the file of a later attempt, and tells of the one that failed', async () => {
  const { url, requests } = await webServer((_, response) =>
    response.writeHead(requests.length > 1 ? 200 : 503).end('a,b'),
  );
  const { output, run } = await extract(`${url}/a.csv`, 1);
  expect([output.name, output.size, await text(output.batches)]).toEqual(['a.csv', 3, 'a,b']);
  expect(run.report.problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('503') },
  ]);
});

it.each([
  ['a.csv.gz', 'a.csv'],
  ['export', 'export'],
])('gives %s, sent with Content-Encoding: gzip, to a block that unpacks gz', async (name, inner) => {
  for (const body of [gzipSync('a,b'), gzipSync(gzipSync('a,b'))]) {
    const { url } = await webServer((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(body),
    );
    const file = (await extract(`${url}/${name}`)).output;
    const { output } = await startBlock<ArchiveValue>('ArchiveInterpreter', { archiveType: 'gz' }, file);
    expect(await text(output.open(inner).batches)).toBe('a,b');
  }
});

it('points at the URL when it fails', async () => {
  const { url } = await webServer((_, response) => response.writeHead(404).end('a,b'));
  await expect(extract(url)).rejects.toMatchObject({
    property: 'url',
    message: expect.stringContaining('404'),
  });
});

it('fails for a web page in place of a data file, also after a redirect', async () => {
  const { url } = await webServer((request, response) =>
    request.url === '/moved.csv'
      ? response.writeHead(302, { location: '/login.html' }).end()
      : response.end('<!DOCTYPE html><title>Log in</title>'),
  );
  for (const name of ['a.csv?year=2024', 'moved.csv'])
    await expect(extract(`${url}/${name}`)).rejects.toThrow('sent a web page');
});

it('warns of a web page where the address does not say what it holds', async () => {
  const { url } = await webServer((_, response) => response.end('<!DOCTYPE html><title>Log in</title>'));
  expect((await extract(`${url}/export`)).run.report.problems[0]!.message).toContain('sent a web page');
  expect((await extract(`${url}/a.html`)).run.report.problems).toEqual([]);
});
