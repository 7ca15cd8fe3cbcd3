import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../../app/contract/wire.ts';
import type { Shell } from '../../app/session.ts';
import { SettingsFile } from '../../app/storage/settings-file.ts';
import { readAsset } from '../page-assets.ts';
import { AddressFile, type Address } from './address-file.ts';
import { admit } from './admission.ts';
import { serveSocket } from './socket-session.ts';
import { showInFolder } from './system-opener.ts';

export interface BrowserHostOptions {
  file?: string;
  /** Any free one if absent or 0. */
  port?: number;
  home: string;
  studioFolder: string;
  pageFolder: string;
}

export interface BrowserHost {
  url: string;
  /** Resolves when each tab's work has been told to stop. */
  close(): Promise<void>;
}

/** Serves the editor and its services on loopback, to whoever has the URL. */
export async function startBrowserHost(options: BrowserHostOptions): Promise<BrowserHost> {
  const { home, studioFolder, pageFolder } = options;
  const addressFile = new AddressFile(home);
  const server = createServer();
  const address = await takeAddress(server, options.port, addressFile.read());
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const settings = new SettingsFile(home);
  const shell: Shell = { host: 'browser', fileToOpen: () => options.file ?? null, showInFolder };

  server.on('request', (request, response) => void respond(request, response, address.token, pageFolder));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request, address.token) !== 'socket') {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
      return;
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      serveSocket(socket, { home, studioFolder, settings, shell });
      addressFile.write(address);
      socket.on('close', () => {
        if (server.listening && sockets.clients.size === 0) addressFile.remove(address);
      });
    });
  });

  return {
    url: `http://127.0.0.1:${address.port}/${address.token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      const closed = [server, ...sockets.clients].map((open) => once(open, 'close'));
      for (const socket of sockets.clients) socket.terminate();
      await Promise.allSettled(closed);
    },
  };
}

async function takeAddress(server: Server, port = 0, former?: Address): Promise<Address> {
  const listen = (on: number): Promise<unknown> => once(server.listen(on, '127.0.0.1'), 'listening');
  if (former && (port === 0 || port === former.port)) {
    if (await listen(former.port).catch(() => false)) return former;
  }
  try {
    await listen(port);
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = inUse ? 'another program uses it' : (cause as Error).message;
    throw new Error(`Could not open port ${port}: ${reason}. Leave out --port to take a free one.`, {
      cause,
    });
  }
  return { port: (server.address() as AddressInfo).port, token: randomBytes(24).toString('base64url') };
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  pageFolder: string,
): Promise<void> {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain', Connection: 'close' }).end(`${text}\n`);
  const name = admit(request, token);
  if (name === undefined) return refuse(403, 'Open the whole address that jayvee-studio printed.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Only GET is served.');
  const asset = await readAsset(pageFolder, name);
  if (!asset) return refuse(404, 'Not found.');
  response.writeHead(200, asset.headers).end(asset.body);
}
