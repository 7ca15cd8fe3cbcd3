import { create } from 'zustand';
import type { Client } from '../../../app/contract/call.ts';
import type { Contract, Events } from '../../../app/contract/contract.ts';
import type { DesktopBridge, EventMessage, Reply } from '../../../app/contract/wire.ts';
import { connectSocket } from './socket-transport.ts';

/** Present in the desktop app, absent in a browser. */
export const desktop = (globalThis as { jayveeStudio?: DesktopBridge }).jayveeStudio;

export const useConnection = create<{ lost: boolean }>(() => ({ lost: false }));

const events = new EventTarget();
let transport: ((name: string, input: unknown) => Promise<Reply>) | undefined;

function dispatch({ event, payload }: EventMessage): void {
  events.dispatchEvent(new CustomEvent(event, { detail: payload }));
}

function connect(): NonNullable<typeof transport> {
  if (!desktop) {
    return connectSocket({
      onEvent: dispatch,
      onConnection: (connected) => useConnection.setState({ lost: !connected }),
    });
  }
  desktop.onEvent(dispatch);
  return (name, input) => desktop.call(name, input);
}

/** `await host.readImport({ path })`. A call that fails rejects with a message for the user. */
export const host = new Proxy({} as Client<Contract>, {
  get: (_, name: string) => async (input: unknown) => {
    const reply = await (transport ??= connect())(name, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  },
});

/** Gives the function that ends the subscription. */
export function onHostEvent<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const handle = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
  events.addEventListener(name, handle);
  return () => events.removeEventListener(name, handle);
}

/** A mended connection is a new session: the host has forgotten what it held for this window. */
export function onReconnect(listener: () => void): () => void {
  return useConnection.subscribe((now, before) => {
    if (before.lost && !now.lost) listener();
  });
}
