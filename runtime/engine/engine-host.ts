// A worker may be terminated at any time, so the engine processes that it uses belong to its host.
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { startEngine } from './engine-process.ts';
import type { EngineLink, EngineListener, StartEngine } from './protocol.ts';

type ToHost = { link: number } & ({ message: unknown } | { end: { reusable: boolean } });
type FromHost = { link: number } & ({ message: unknown } | { exit: string } | { ended: true });

export class EngineHost {
  /** To be transferred to the worker, which hands it to `enginesThrough`. */
  readonly port: MessagePort;
  private readonly own: MessagePort;
  private readonly links = new Map<number, EngineLink>();
  private readonly endings = new Set<Promise<void>>();
  private isClosed = false;

  constructor() {
    ({ port1: this.own, port2: this.port } = new MessageChannel());
    this.own.on('message', (message: ToHost) => this.hear(message)).unref();
  }

  /** Kills what the worker has left running. Its temporary files can be removed when this resolves. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.own.close();
    for (const link of this.links.keys()) this.end(link, false);
    await Promise.all(this.endings);
  }

  private hear(heard: ToHost): void {
    const { link } = heard;
    if (this.isClosed) return;
    if ('end' in heard) return this.end(link, heard.end.reusable);
    if (!this.links.has(link)) {
      const onMessage = (message: unknown): void => this.post({ link, message });
      this.links.set(link, startEngine({ onMessage, onExit: (exit) => this.post({ link, exit }) }));
    }
    this.links.get(link)!.post(heard.message);
  }

  private end(link: number, reusable: boolean): void {
    const ending = Promise.resolve(this.links.get(link)?.end(reusable)).then(() => {
      this.endings.delete(ending);
      this.post({ link, ended: true });
    });
    this.links.delete(link);
    this.endings.add(ending);
  }

  private post(message: FromHost): void {
    this.own.postMessage(message);
  }
}

/** In the worker. The port keeps it alive only while it has an engine. */
export function enginesThrough(port: MessagePort): StartEngine {
  const links = new Map<number, EngineListener & { onEnded(): void }>();
  const post = (message: ToHost): void => port.postMessage(message);
  let last = 0;
  port.on('message', (heard: FromHost) => {
    const listener = links.get(heard.link);
    if ('message' in heard) listener?.onMessage(heard.message);
    else if ('exit' in heard) listener?.onExit(heard.exit);
    else listener?.onEnded();
  });
  port.unref();
  return (listener) => {
    const link = ++last;
    const ended = Promise.withResolvers<void>();
    const onEnded = (): void => {
      links.delete(link);
      if (links.size === 0) port.unref();
      ended.resolve();
    };
    links.set(link, { ...listener, onEnded });
    port.ref();
    return {
      post: (message) => post({ link, message }),
      end(reusable) {
        post({ link, end: { reusable } });
        return ended.promise;
      },
    };
  };
}
