import {
  MAX_MESSAGE_BYTES,
  type EventMessage,
  type Reply,
  type SocketMessage,
} from '../../../app/contract/wire.ts';

const RETRY_MILLISECONDS = 500;
const LOST: Reply = { ok: false, message: 'The connection to Jayvee Studio is lost.' };
const TOO_LARGE: Reply = { ok: false, message: 'That is too large to send: the limit is 64 MB.' };

interface Listeners {
  onEvent: (message: EventMessage) => void;
  onConnection: (connected: boolean) => void;
}

/** Connects to the browser host, again and again. While there is no connection, calls fail at once. */
export function connectSocket({
  onEvent,
  onConnection,
}: Listeners): (name: string, input: unknown) => Promise<Reply> {
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  let current: Promise<WebSocket | undefined>;

  function connect(): Promise<WebSocket | undefined> {
    const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
    const { promise, resolve } = Promise.withResolvers<WebSocket | undefined>();
    socket.onopen = () => {
      current = promise;
      resolve(socket);
      onConnection(true);
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as SocketMessage;
      if ('event' in message) return onEvent(message);
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    };
    socket.onclose = () => {
      resolve(undefined);
      onConnection(false);
      for (const answer of waiting.values()) answer(LOST);
      waiting.clear();
      setTimeout(() => void connect(), RETRY_MILLISECONDS);
    };
    return promise;
  }
  current = connect();

  return async (name, input) => {
    const socket = await current;
    if (socket?.readyState !== WebSocket.OPEN) return LOST;
    const id = ++lastId;
    const text = JSON.stringify({ id, name, input });
    if (text.length > MAX_MESSAGE_BYTES) return TOO_LARGE;
    socket.send(text);
    return new Promise((answer) => waiting.set(id, answer));
  };
}
