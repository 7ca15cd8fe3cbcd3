import type { Events } from './contract.ts';

/** The largest message that a host takes. A 5 MB file fits, however it is escaped, and so does an export. */
export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

export type Reply = { ok: true; output?: unknown } | { ok: false; message: string };

export type EventMessage = { [Name in keyof Events]: { event: Name; payload: Events[Name] } }[keyof Events];

/** What the browser host sends on its socket. */
export type SocketMessage = ({ id: number } & Reply) | EventMessage;

/** What Electron's preload puts on `window.jayveeStudio`. */
export interface DesktopBridge {
  call(name: string, input: unknown): Promise<Reply>;
  onEvent(listener: (message: EventMessage) => void): void;
  /** Empty for a file that is not on disk. */
  pathOf(file: File): string;
}
