import { describe, expect, it } from 'vitest';
import { failureOf, fetchedText } from '../../fixtures/fetched.ts';
import { webServer } from '../../fixtures/web-server.ts';

/** Redirects to the query's `to` and sets its `cookie`s. `seen` fills with each request's login and cookies. */
async function portal() {
  const seen: string[] = [];
  const { url } = await webServer(({ url: path, headers }, response) => {
    const login = Buffer.from(headers.authorization?.slice(6) ?? '', 'base64').toString();
    seen.push(`${login}|${headers.cookie ?? ''}`);
    const query = new URL(path!, 'http://localhost').searchParams;
    const to = query.get('to');
    if (to) response.writeHead(302, { location: to, 'set-cookie': query.getAll('cookie') });
    else if (path === '/locked') response.writeHead(401);
    response.end();
  });
  return { url, seen, as: (login: string) => url.replace('//', `//${login}@`) };
}

const hop = (to: string, ...cookies: string[]) =>
  `/?${new URLSearchParams([['to', to], ...cookies.map((cookie) => ['cookie', cookie])]).toString()}`;

describe('a login', () => {
  it('and cookies stay with their origin over redirects, and reach no other', async () => {
    const [home, other] = [await portal(), await portal()];
    const away = other.url + hop(hop(`${home.url}/end`), 'theirs=2');
    await fetchedText(home.as('ann:secret') + hop(home.url + hop(away), 'ours=1; Domain=127.0.0.1'));
    expect(home.seen).toEqual(['ann:secret|', 'ann:secret|ours=1', 'ann:secret|ours=1']);
    expect(other.seen).toEqual(['|', '|theirs=2']);
  });

  it('is said to have stayed behind when another origin asks for one', async () => {
    const [home, other] = [await portal(), await portal()];
    expect(await failureOf(home.as('ann:secret') + hop(`${other.url}/locked`))).toContain(
      `The login is only for ${home.url}, and was not sent on to ${other.url}.`,
    );
  });

  it.each([
    ['50%off', '50%off'],
    ['50%25off', '50%off'],
    ['100%', '100%'],
    ['p@50%deal', 'p@50%deal'],
    ['gr%C3%BCn:ö%2F', 'grün:ö/'],
  ])('written %s has the password %s', async (written, sent) => {
    const { as, seen } = await portal();
    await fetchedText(as(`ann:${written}`));
    expect(seen).toEqual([`ann:${sent}|`]);
  });

  it('that is refused, or breaks the address, gets advice and is not printed', async () => {
    const { url, as } = await portal();
    expect(await failureOf(`${as('ann:50%41off')}/locked`)).toBe(
      `Could not download ${url}/locked: the server answered with status 401 Unauthorized. ` +
        'If the user name or the password has a % in it, write that as %25.',
    );
    for (const sign of '/?#') {
      expect(await failureOf(`${as(`ann:se${sign}cret`)}/a`)).toContain(
        `"${url}/a" is not a web address. In a password, write / as %2F`,
      );
    }
  });
});

it('replaces and removes cookies as a browser does, and keeps none for the next download', async () => {
  const { url, seen } = await portal();
  const first = ['a=1', 'b=2', 'c=3; Path=/elsewhere', 'd=4; Domain=example.org'];
  await fetchedText(url + hop(hop('/end', 'a=5', 'b=; Max-Age=0'), ...first));
  await fetchedText(url);
  expect(seen).toEqual(['|', '|a=1; b=2', '|a=5', '|']);
});
