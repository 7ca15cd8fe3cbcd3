import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { Server } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES } from '../../app/contract/wire.ts';
import { temporaryFolder } from '../../app/fixtures/test-window.ts';
import { startBrowserHost } from './browser-host.ts';

async function started(home = temporaryFolder(), port?: number) {
  const pageFolder = join(home, 'page');
  mkdirSync(join(pageFolder, 'assets'), { recursive: true });
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(pageFolder, 'assets/a.js'), 'a script');
  writeFileSync(join(home, 'private.txt'), 'not an asset');
  const host = await startBrowserHost({ home, port, pageFolder, studioFolder: home });
  onTestFinished(() => host.close());
  const url = new URL(host.url);

  async function get(path: string, headers = {}, method = 'GET') {
    const sent = request({ host: url.hostname, port: url.port, path, headers, method, agent: false }).end();
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function connect(path = `${url.pathname}socket`, headers = {}) {
    const socket = new WebSocket(`ws://${url.host}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }
  return { host, home, url, base: url.pathname, get, connect };
}

async function call(socket: WebSocket, name: string) {
  socket.send(JSON.stringify({ id: 1, name }));
  return JSON.parse(String((await once(socket, 'message'))[0]));
}

it('binds to loopback only', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen');
  await started();
  expect((listen.mock.contexts[0] as Server).address()).toMatchObject({ address: '127.0.0.1' });
  listen.mockRestore();
});

it('serves the page and the contract to whoever has the address', async () => {
  const { base, url, get, connect } = await started();
  const page = await get(base);
  expect(page.body).toBe('the page');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect((await get(`${base}assets/a.js`)).headers['content-type']).toContain('text/javascript');
  const socket = await connect(undefined, { Origin: url.origin });
  expect(await call(socket, 'getLaunch')).toMatchObject({ id: 1, ok: true, output: { host: 'browser' } });
});

it('refuses a request or socket without the token', async () => {
  const { base, get, connect } = await started();
  const other = await started();
  for (const wrong of ['/', '//', `${base.slice(0, -2)}/`, other.base]) {
    expect((await get(wrong)).status).toBe(403);
    expect((await get(`${wrong}assets/a.js`)).status).toBe(403);
    await expect(connect(`${wrong}socket`)).rejects.toThrow('403');
  }
});

it.each([
  { Host: 'foreign.example' },
  { Host: 'localhost.foreign.example' },
  { Origin: 'https://foreign.example' },
  { Origin: 'http://127.0.0.1:1' },
  { Origin: 'null' },
])('refuses a request or socket with %j', async (headers) => {
  const { base, get, connect } = await started();
  expect((await get(base, headers)).status).toBe(403);
  await expect(connect(undefined, headers)).rejects.toThrow('403');
});

it('serves no path outside its assets, and takes no uploads', async () => {
  const { base, home, get } = await started();
  const absolute = encodeURI(join(home, 'private.txt'));
  const outside = [
    '../private.txt',
    'assets/../../private.txt',
    '%2e%2e/private.txt',
    '..%2fprivate.txt',
    '..\\private.txt',
  ];
  for (const name of [...outside, absolute, 'assets', 'assets/', '%']) {
    expect(await get(base + name)).toMatchObject({ status: 404, body: 'Not found.\n' });
  }
  expect((await get(base, {}, 'POST')).status).toBe(405);
});

it.each([
  ['over the cap', () => Buffer.alloc(MAX_MESSAGE_BYTES + 1, ' '), 1009],
  ['that is no call', () => '{"id":', 1008],
])('closes a socket after a message %s, and goes on', async (_, message, code) => {
  const { connect } = await started();
  const socket = await connect();
  socket.send(message());
  expect((await once(socket, 'close'))[0]).toBe(code);
  expect(await call(await connect(), 'getLaunch')).toMatchObject({ ok: true });
});

it('takes the same address again only if it ended under an open tab', async () => {
  const first = await started();
  await first.connect();
  await first.host.close();
  const second = await started(first.home);
  expect(second.host.url).toBe(first.host.url);

  (await second.connect()).close();
  await expect.poll(() => existsSync(join(first.home, 'address.json')), { timeout: 60_000 }).toBe(false);
  await second.host.close();
  expect((await started(first.home)).base).not.toBe(first.base);
});

it('says so when the port is taken', async () => {
  const { url } = await started();
  await expect(started(undefined, Number(url.port))).rejects.toThrow(
    `Could not open port ${url.port}: another program uses it.`,
  );
});
