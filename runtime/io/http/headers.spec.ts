import type { IncomingHttpHeaders } from 'node:http';
import { expect, it } from 'vitest';
import { trustedCertificate } from '../../fixtures/certificates.ts';
import { failureOf, fetchedText } from '../../fixtures/fetched.ts';
import { httpProxy, setVariables } from '../../fixtures/proxy-server.ts';
import { webServer } from '../../fixtures/web-server.ts';

/** Redirects to the query's `to`, setting a cookie. `seen` fills with each request's headers. */
async function portal(certificate?) {
  const seen: IncomingHttpHeaders[] = [];
  const { url } = await webServer((request, response) => {
    seen.push(request.headers);
    const to = new URL(request.url!, 'http://localhost').searchParams.get('to');
    if (to) response.writeHead(302, { location: to, 'set-cookie': 'theirs=2' });
    else if (request.url === '/locked') response.writeHead(403);
    response.end();
  }, certificate);
  return { url, seen };
}

const hop = (to: string) => `/?to=${encodeURIComponent(to)}`;
const headers: [string, string][] = [['X-Key', 'secret']];

it('sends headers to their own origin, also after a redirect and in a further try, and to no other', async () => {
  const [home, other] = [await portal(), await portal()];
  const url = home.url + hop(hop(`${other.url}/locked`));
  const message = await failureOf(url, { headers, retries: 1 });
  expect(home.seen.map((sent) => sent['x-key'])).toEqual(Array(4).fill('secret'));
  expect(other.seen).toHaveLength(2);
  expect(JSON.stringify([other.seen, message])).not.toContain('secret');
  expect(message).toContain(`The headers are only for ${home.url}, and were not sent on to ${other.url}.`);
});

it('lets a header replace our own and a login, in any letter case, and adds to a cookie', async () => {
  const { url, seen } = await portal();
  const own = Object.entries({ 'user-agent': 'ponds', AUTHORIZATION: 'Bearer 1', cookie: 'ours=1' });
  await fetchedText(url.replace('//', '//ann:pw@') + hop('/end'), { headers: own });
  expect(seen[1]).toMatchObject({
    'user-agent': 'ponds',
    authorization: 'Bearer 1',
    cookie: 'ours=1; theirs=2',
  });
});

it("keeps them out of a proxy's CONNECT", async () => {
  const { url, seen } = await portal(await trustedCertificate());
  const proxy = await httpProxy();
  setVariables({ https_proxy: proxy.place });
  await fetchedText(url, { headers });
  expect(seen[0]['x-key']).toBe('secret');
  expect(proxy.connectHeaders).toHaveLength(1);
  expect(JSON.stringify(proxy.connectHeaders)).not.toContain('secret');
});

it.each([
  [{ 'X-Key: secret': '' }, 'Header 1 needs a name such as'],
  [{ A: '', '': 'secret' }, 'Header 2 needs a name such as'],
  [{ 'X-Key': 'secret\r\nX-Other: 1' }, 'The value of the header X-Key has a line break'],
  [{ 'X-Key': 'secret…' }, 'The value of the header X-Key has a character that cannot be sent'],
  [{ 'Proxy-Authorization': 'secret' }, 'The header Proxy-Authorization belongs to the connection'],
  [{ 'X-Key': 'secret', 'x-key': 'secret' }, 'X-Key and x-key are the same header'],
])('refuses %j before any request, without showing the value', async (bad, expected) => {
  const { url, seen } = await portal();
  const message = await failureOf(url, { headers: Object.entries(bad) });
  expect(message).toContain(expected);
  expect(message).not.toContain('secret');
  expect(seen).toEqual([]);
});
