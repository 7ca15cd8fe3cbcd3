import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { EventMessage, SocketMessage } from '../../app/contract/wire.ts';
import { openGate } from '../../app/gate.ts';
import type { Session } from '../../app/session.ts';

const request = z.object({ id: z.number(), name: z.string(), input: z.unknown().optional() });

const POLICY_VIOLATION = 1008;

/** Carries the contract over one tab's socket, until that closes. */
export function serveSocket(socket: WebSocket, surroundings: Omit<Session, 'emit' | 'closed'>): void {
  const closing = new AbortController();
  const send = (message: SocketMessage): void => socket.send(JSON.stringify(message));
  const gate = openGate({
    ...surroundings,
    closed: closing.signal,
    emit: (event, payload) => send({ event, payload } as EventMessage),
  });

  async function answer(text: string): Promise<void> {
    const { id, name, input } = request.parse(JSON.parse(text));
    const reply = await gate(name, input);
    try {
      send({ id, ...reply });
    } catch (error) {
      send({ id, ok: false, message: `The answer to ${name} could not be sent: ${String(error)}` });
    }
  }

  socket.on('message', (data: Buffer) => {
    answer(data.toString()).catch(() => socket.close(POLICY_VIOLATION, 'Not a call'));
  });
  // Such as a message over the cap. The library closes the socket itself.
  socket.on('error', () => closing.abort());
  socket.on('close', () => closing.abort());
}
