import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { failureOf, fetched, fetchedText } from '../../fixtures/fetched.ts';
import { webServer } from '../../fixtures/web-server.ts';
import { backoffMilliseconds } from './backoff.ts';
import { shownUrl } from './shown-url.ts';

describe('a download', () => {
  it('is named after the last segment of the final URL, as it is written', async () => {
    const { url } = await webServer((request, response) => {
      if (request.url === '/latest') response.writeHead(302, { location: '/files/high%20tide.csv?v=2' });
      response.end('a,b');
    });
    expect(await fetched(`${url}/latest`)).toMatchObject({
      name: 'high%20tide.csv',
      bytes: Buffer.from('a,b'),
    });
  });

  it('follows a redirect to an address with raw UTF-8 in it', async () => {
    const { url, requests } = await webServer((request, response) => {
      if (request.url !== '/') return void response.end();
      request.socket.end('HTTP/1.1 302 Found\r\nLocation: /Münster.csv\r\nConnection: close\r\n\r\n');
    });
    await fetched(url);
    expect(requests).toEqual(['/', '/M%C3%BCnster.csv']);
  });

  it('asks for no compression, and leaves a gz file packed', async () => {
    const packed = gzipSync('a,b');
    const { url } = await webServer((request, response) => {
      response.writeHead(request.headers['accept-encoding'] ? 400 : 200, { 'content-encoding': 'gzip' });
      response.end(packed);
    });
    expect((await fetched(`${url}/a.csv.gz`)).bytes).toEqual(packed);
  });

  it('says who is asking', async () => {
    const { url } = await webServer(({ headers }, response) => response.end(headers['user-agent']));
    expect(await fetchedText(url)).toMatch(/^jayvee-studio\/\d+\.\d+\.\d+/);
  });

  it('takes large headers and many, up to a limit', async () => {
    const { url } = await webServer(({ url: path, socket }) => {
      const padding =
        path === '/many' ? 'a: b\r\n'.repeat(5000) : `a: ${'b'.repeat(Number(path!.slice(1)))}\r\n`;
      socket.write(`HTTP/1.1 302 Found\r\n${padding}Location: /1\r\n\r\n`);
    });
    for (const path of ['/many', '/1000000']) {
      expect(await failureOf(url + path, { followRedirects: false })).toContain('Set followRedirects');
    }
    expect(await failureOf(`${url}/1100000`)).toContain('more than 1 MB of headers');
  });

  it('does not take the notice that a file is being made for the file', async () => {
    const { url } = await webServer((request, response) => {
      const type = request.url!.slice(1);
      response.writeHead(202, { 'content-type': type }).end(type && 'a,b');
    });
    expect(await failureOf(url)).toContain('status 202 Accepted, so the file is not ready yet');
    expect(await failureOf(`${url}/application/json`)).toContain('not ready yet');
    expect(await fetchedText(`${url}/text/csv`)).toBe('a,b');
  });

  it.each([
    ['Hello\r\n\r\n', 'the server gave an answer that is not valid HTTP'],
    ['HTTP/1.1 101 Other\r\nConnection: upgrade\r\nUpgrade: other\r\n\r\n', 'the server'],
  ])('fails for the answer %j', async (answer, message) => {
    const { url } = await webServer(({ socket }) => socket.write(answer));
    expect(await failureOf(url)).toContain(message);
  });

  it('fails if the connection breaks in a body that has no stated length', async () => {
    let cut = () => {};
    const { url } = await webServer(({ socket }) => {
      socket.write('HTTP/1.0 200 OK\r\n\r\na,b\n');
      cut = () => socket.resetAndDestroy();
    });
    expect(await failureOf(url, { onProgress: () => cut() })).toContain('cut short after 4 bytes');
  });

  it.each([206, 304, 404, 500])('never takes the page of status %i for the file', async (status) => {
    const { url } = await webServer((_, response) => response.writeHead(status).end('a,b'));
    await expect(fetched(url)).rejects.toThrow(`status ${status}`);
  });

  it('follows 21 redirects and no more, and none if told so', async () => {
    const { url } = await webServer((request, response) => {
      const left = Number(request.url!.slice(1));
      if (left > 0) response.writeHead(307, { location: `/${left - 1}` });
      response.end('done');
    });
    expect((await fetched(`${url}/21`)).name).toBe('0');
    await expect(fetched(`${url}/22`)).rejects.toThrow('redirects more than 21 times');
    await expect(fetched(`${url}/1`, { followRedirects: false })).rejects.toThrow(
      /status 307.*followRedirects/,
    );
  });

  it('takes only web addresses, also from a redirect', async () => {
    const { url } = await webServer((_, response) =>
      response.writeHead(302, { location: 'file:///a.csv' }).end(),
    );
    await expect(fetched(url)).rejects.toThrow('"file:///a.csv", which is not a web address');
    await expect(fetched('data.csv')).rejects.toThrow('must start with http:// or https://');
  });

  it.each([
    ['a stated length', { 'content-length': 100 }, 'cut short after 4 of 100 bytes'],
    ['chunks', {}, 'cut short after 4 bytes'],
  ])('fails if a body with %s is cut short', async (_, headers, message) => {
    let cut = () => {};
    const { url } = await webServer((request, response) => {
      response.writeHead(200, headers).write('a,b\n');
      cut = () => request.socket.end();
    });
    await expect(fetched(url, { onProgress: () => cut() })).rejects.toThrow(message);
  });

  it.each([
    ['before the answer', ''],
    ['in the body', 'HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\na,b\n'],
    ['in a body that ends with the connection', 'HTTP/1.0 200 OK\r\n\r\na,b\n'],
  ])('fails if it stalls %s', async (_, sent) => {
    const { url } = await webServer((request) => request.socket.write(sent));
    await expect(fetched(url, { stallMilliseconds: 150 })).rejects.toThrow('it stalled');
  });

  it('retries every kind of failure, and starts the file anew', async () => {
    const { url, requests } = await webServer((request, response) => {
      if (requests.length === 1) response.writeHead(404).end();
      else if (requests.length === 2)
        request.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nlong start');
      else response.end('whole');
    });
    const retries: number[] = [];
    const { bytes } = await fetched(url, { retries: 5, backoff: (retry) => retries.push(retry) });
    expect([bytes.toString(), retries]).toEqual(['whole', [1, 2]]);
  });

  it('gives the last failure after retries + 1 attempts', async () => {
    const { url, requests } = await webServer((_, response) =>
      response.writeHead(500 + requests.length).end(),
    );
    await expect(fetched(url, { retries: 2 })).rejects.toThrow(/in 3 attempts.*status 503/);
    expect(requests).toHaveLength(3);
  });

  it('stops in the wait before a retry', async () => {
    const { url } = await webServer((_, response) => response.writeHead(500).end());
    const stop = new AbortController();
    const options = { retries: 1, backoff: () => 1e12, signal: stop.signal, onRetry: () => stop.abort() };
    await expect(fetched(url, options)).rejects.toThrow('aborted');
  });

  it('can stop after the head of a file, but not of a zip file', async () => {
    const { url } = await webServer((request, response) => {
      response.end((request.url === '/zip' ? 'PK\x03\x04' : '').padEnd(1e6, 'x'));
    });
    expect(await fetched(`${url}/csv`, { headBytes: 10 })).toMatchObject({ complete: false, total: 1e6 });
    expect(await fetched(`${url}/zip`, { headBytes: 10 })).toMatchObject({ complete: true, size: 1e6 });
  });

  it('keeps a login and the values of the query out of its message', async () => {
    const { url } = await webServer((_, response) => response.writeHead(401).end());
    await expect(fetched(`${url.replace('//', '//ann:p@ss@')}/a.csv?key=secret`)).rejects.toThrow(
      `Could not download ${url}/a.csv?key=…: the server answered with status 401 Unauthorized.`,
    );
    expect(shownUrl('ann:secret@example.org/a@b')).toBe('example.org/a@b');
  });
});

it('waits the same time before each linear retry, and a power of the seconds before an exponential one', () => {
  const waits = (strategy: string, base: number) =>
    [1, 2, 3].map((n) => backoffMilliseconds(strategy, base, n));
  expect(waits('linear', 2000)).toEqual([2000, 2000, 2000]);
  expect(waits('exponential', 1000)).toEqual([1000, 1000, 1000]);
  expect(waits('exponential', 2000)).toEqual([2000, 4000, 8000]);
});
