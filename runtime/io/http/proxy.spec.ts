import type { RequestListener } from 'node:http';
import { createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { trustedCertificate } from '../../fixtures/certificates.ts';
import { failureOf, fetchedText } from '../../fixtures/fetched.ts';
import { closedAddress, httpProxy, setVariables, socksProxy } from '../../fixtures/proxy-server.ts';
import { listening, webServer } from '../../fixtures/web-server.ts';
import { provideSystemProxy } from './system-proxy.ts';

const data: RequestListener = ({ headers }, response) =>
  response.end(headers['proxy-authorization'] ?? 'a,b');
const plainServer = async () => (await webServer(data)).url;
const secureServer = async () => (await webServer(data, await trustedCertificate())).url;
const connectTo = (url: string) => `CONNECT ${new URL(url).host}`;

describe('a proxy in the environment', () => {
  it.each(['http_proxy', 'HTTP_PROXY', 'all_proxy'])(
    'is taken from %s, also without a scheme',
    async (name) => {
      const [url, { place, requests }] = [await plainServer(), await httpProxy()];
      setVariables({ [name]: place });
      expect(await fetchedText(`${url.replace('//', '//ann:secret@')}/a.csv?v=1#top`)).toBe('a,b');
      expect(requests).toEqual([`${url}/a.csv?v=1`]);
    },
  );

  it('is chosen again for each redirect', async () => {
    const [plain, secure] = [await httpProxy(), await httpProxy()];
    const exempt = await plainServer();
    const redirect =
      (location: string): RequestListener =>
      (_, response) =>
        response.writeHead(302, { location }).end();
    const second = (await webServer(redirect(exempt), await trustedCertificate())).url;
    const first = (await webServer(redirect(second))).url;
    setVariables({ HTTP_PROXY: await closedAddress(), all_proxy: await closedAddress() });
    setVariables({ http_proxy: plain.place, HTTPS_PROXY: secure.place, NO_PROXY: new URL(exempt).host });
    expect(await fetchedText(first)).toBe('a,b');
    expect([plain.requests, secure.requests]).toEqual([[`${first}/`], [connectTo(second)]]);
  });

  it.each(['http', 'https'])('spoken to by %s gets its login, and the server does not', async (scheme) => {
    const certificate = scheme === 'https' ? await trustedCertificate({ names: ['127.0.0.1'] }) : undefined;
    const { place, requests } = await httpProxy({ login: 'office\\ann:50%off #1/@', certificate });
    const proxy = `${scheme}://office%5Cann:50%off #1/@@${place}/`;
    setVariables({ http_proxy: proxy, https_proxy: proxy });
    const named = await webServer(data, await trustedCertificate({ names: ['localhost'] }));
    const [plain, secure] = [await plainServer(), named.url.replace('127.0.0.1', 'localhost')];
    expect([await fetchedText(plain), await fetchedText(secure)]).toEqual(['a,b', 'a,b']);
    expect(requests).toEqual([`${plain}/`, connectTo(secure)]);
  });

  it.each([
    ['socks5://ann:secret@', ['ann:secret', '5 localhost']],
    ['socks4://', ['4 127.0.0.1']],
  ])('may be %s', async (start, asked) => {
    const { place, requests } = await socksProxy();
    setVariables({ all_proxy: start + place });
    for (const url of [await plainServer(), await secureServer()]) {
      expect(await fetchedText(url.replace('127.0.0.1', 'localhost'))).toBe('a,b');
    }
    expect(requests).toEqual([...asked, ...asked]);
    expect(await failureOf(`http://${await closedAddress()}`)).toContain(
      '(from all_proxy) did not connect to',
    );
  });
});

describe.each(['http', 'https'])('the message of a failed download by %s', (scheme) => {
  async function failureWith(proxy: string, stallMilliseconds?: number) {
    setVariables({ [`${scheme}_proxy`]: proxy });
    const message = await failureOf(`${scheme}://${await closedAddress()}`, { stallMilliseconds });
    expect(message).not.toContain('secret');
    return message;
  }
  const title = (place: string) => `the proxy ${place} (from ${scheme}_proxy)`;

  it('names a proxy that is not there, is silent, or cannot reach the server', async () => {
    const [closed, silent, { place }] = [
      await closedAddress(),
      await listening(createServer()),
      await httpProxy(),
    ];
    expect(await failureWith(`ann:secret@${closed}`)).toContain(`: ${title(closed)} refused the connection.`);
    expect(await failureWith(`ann:secret@${silent}`, 200)).toContain(title(silent));
    expect(await failureWith(`socks5://ann:secret@${silent}`, 200)).toContain(
      `${title(silent)} did not answer`,
    );
    const message = await failureWith(`ann:secret@${place}`);
    expect([message.includes(title(place)), message.includes('status 502')]).toEqual([true, true]);
  });

  it('says what is wrong with the login to a proxy', async () => {
    const { place } = await httpProxy({ login: 'ann:right' });
    expect(await failureWith(place)).toContain(
      `${title(place)} asks for a login (status 407). Set ${scheme}_proxy`,
    );
    expect(await failureWith(`ann:secret@${place}`)).toContain(`${title(place)} refused the login`);
    const windows = await listening(
      createServer((socket) => socket.write('HTTP/1.1 407 No\r\nProxy-Authenticate: NTLM\r\n\r\n')),
    );
    expect(await failureWith(`ann:secret@${windows}`)).toContain(
      'a login by NTLM (status 407), and only Basic',
    );
  });

  it.each(['ftp://ann:secret@localhost', 'http://ann:secret', 'http://'])(
    'refuses the proxy %s',
    async (proxy) => {
      expect(await failureWith(proxy)).toContain(`the proxy's address in ${scheme}_proxy cannot be used`);
    },
  );
});

describe("the system's proxy", () => {
  function systemSays(answer: () => Promise<string>) {
    const asked: string[] = [];
    const provided = provideSystemProxy((url) => (asked.push(url), answer()));
    onTestFinished(() => provided[Symbol.dispose]());
    return asked;
  }

  it('is asked for without the login, and gives way to the environment', async () => {
    const [url, system, own] = [await plainServer(), await httpProxy(), await httpProxy()];
    const asked = systemSays(async () => `PROXY ${system.place}; DIRECT`);
    await fetchedText(`${url.replace('//', '//ann:secret@')}/1`);
    setVariables({ no_proxy: '*' });
    await fetchedText(`${url}/2`);
    setVariables({ no_proxy: '', http_proxy: own.place });
    await fetchedText(`${url}/3`);
    expect([asked, system.requests, own.requests]).toEqual([[`${url}/1`], [`${url}/1`], [`${url}/3`]]);
  });

  it('is the first of its list that can be reached', async () => {
    const [url, closed, silent] = [
      await plainServer(),
      await closedAddress(),
      await listening(createServer()),
    ];
    const socks = await socksProxy();
    let answer = `QUIC ${closed}; PROXY ${closed};SOCKS ${socks.place}; DIRECT`;
    systemSays(async () => answer);
    expect([await fetchedText(url), socks.requests]).toEqual(['a,b', ['4 127.0.0.1']]);
    answer = `HTTPS ${silent}; DIRECT`;
    expect(await fetchedText(url, { stallMilliseconds: 6000 })).toBe('a,b');
    answer = `SOCKS5 ${closed}`;
    expect(await failureOf(url)).toContain(`the proxy ${closed} (from the system's settings) refused`);
    answer = `QUIC ${closed}`;
    expect(await failureOf(url)).toContain('a kind of proxy that cannot be used');
  });

  it('is not passed by when it refuses', async () => {
    const [{ url, requests }, { place }] = [await webServer(data), await httpProxy({ login: 'a:b' })];
    systemSays(async () => `PROXY ${place}; DIRECT`);
    expect([await failureOf(url), requests]).toEqual([expect.stringContaining('asks for a login'), []]);
  });

  it('is none if the system fails to say, and is not waited for without end', async () => {
    const url = await plainServer();
    let answer = (): Promise<string> => Promise.reject(new Error('No script'));
    systemSays(() => answer());
    expect(await fetchedText(url)).toBe('a,b');
    answer = () => new Promise(() => {});
    expect(await failureOf(url, { stallMilliseconds: 100 })).toContain('did not say in time which proxy');
  });
});
