import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import manifest from '../../../package.json' with { type: 'json' };
import { limits } from '../../limits.ts';

interface HttpRequest {
  method: 'GET' | 'CONNECT';
  path: string;
  headers: OutgoingHttpHeaders;
  signal: AbortSignal;
}

/** Sends one request on an open socket. Not `fetch`, which would unpack a .gz file and takes no socket. */
export function ask(socket: Socket, { headers, ...options }: HttpRequest): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    let answer: IncomingMessage | undefined;
    const sent = request({
      ...options,
      // Told "close", some servers send no chunks, and then a cut body looks whole.
      headers: { 'User-Agent': `jayvee-studio/${manifest.version}`, Connection: 'keep-alive', ...headers },
      createConnection: () => socket,
      setHost: false,
      maxHeaderSize: limits.responseHeaderBytes,
    });
    // Past its usual count, Node drops headers without a word.
    sent.maxHeadersCount = 0;
    sent.on('connect', resolve);
    sent.on('response', (response) => resolve((answer = response)));
    sent.on('error', (error) => {
      // Node would take a broken connection for the end of a body that has no stated length.
      if (answer && !answer.complete) answer.destroy(error);
      reject(error);
    });
    // As after status 101, which is no answer and no error.
    sent.on('close', () => reject(Object.assign(new Error('Closed'), { code: 'ECONNRESET' })));
    sent.end();
  });
}

export function statusOf({ statusCode, statusMessage = '' }: IncomingMessage): string {
  return `status ${statusCode} ${statusMessage}`.trim();
}
