import { createBirpc, type BirpcReturn } from 'birpc';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';
import { limits } from '../limits.ts';
import { Connection } from './connection.ts';
import { engineFailure, memoryFailure } from './engine-failure.ts';
import { outOfMemory, type EngineCalls, type EngineLink, type StartEngine } from './protocol.ts';

/** A process that is idle closes its database well within this. Otherwise it is killed. */
const closingMilliseconds = 500;

interface Started {
  link: EngineLink;
  calls: BirpcReturn<EngineCalls>;
  opened: Promise<void>;
}

/** One DuckDB database, whose memory the blocks of a pipeline share. Its process starts when one first needs it. */
export class Engine {
  private readonly start: StartEngine;
  private readonly temporaryFiles: Pick<TemporaryFiles, 'create'>;
  private started: Started | undefined;
  private failure: Error | undefined;
  private closed: Promise<void> | undefined;
  private connections = 0;
  private unanswered = 0;

  constructor(start: StartEngine, temporaryFiles: Pick<TemporaryFiles, 'create'>) {
    this.start = start;
    this.temporaryFiles = temporaryFiles;
  }

  /** Once the signal is aborted, the connection's calls reject at once, and its query is interrupted. */
  connect(signal: AbortSignal): Connection {
    const id = ++this.connections;
    return new Connection(signal, async (name, ...rest) => {
      if (this.failure) throw this.failure;
      // Nobody waits for a connection to close, but a query that it could not interrupt counts.
      const counts = name === 'disconnect' ? 0 : 1;
      this.unanswered += counts;
      try {
        const { calls, opened } = (this.started ??= this.open());
        await opened;
        return (await calls.$call(name, ...([id, ...rest] as never))) as never;
      } catch (error) {
        throw this.failure ?? engineFailure(error);
      } finally {
        this.unanswered -= counts;
      }
    });
  }

  /** Ends whatever still runs. The temporary files can be removed when this resolves. */
  close(): Promise<void> {
    return (this.closed ??= this.end());
  }

  private open(): Started {
    const folder = this.temporaryFiles.create();
    let receive: (message: unknown) => void;
    const link = this.start({
      onMessage: (message) => (message === outOfMemory ? this.fail(memoryFailure()) : receive(message)),
      onExit: (cause) =>
        this.fail(new Error(`DuckDB, which works on whole tables, ended unexpectedly (${cause}).`)),
    });
    const calls = createBirpc<EngineCalls>(
      {},
      { post: (message) => link.post(message), on: (hear) => void (receive = hear), timeout: -1 },
    );
    return { link, calls, opened: calls.open(folder, limits.engineMegabytes) };
  }

  private fail(failure: Error): void {
    this.failure ??= failure;
    this.started?.calls.$close(this.failure);
  }

  private async end(): Promise<void> {
    const closing = this.started && !this.failure && this.unanswered === 0 && this.started.calls.close();
    const giveUp = (): void => this.fail(new Error('The work on this table was ended.'));
    const timer = setTimeout(giveUp, closingMilliseconds);
    const reusable = closing ? await closing.catch(() => false) : false;
    clearTimeout(timer);
    giveUp();
    await this.started?.link.end(reusable);
  }
}
