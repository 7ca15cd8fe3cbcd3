// DuckDB has a process of its own. In a thread, ending that thread during a query would abort the whole program,
// and a query that ignores its interrupt or eats all memory could not be ended at all.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { workerFile } from '../worker/worker-file.ts';
import type { EngineLink, EngineListener } from './protocol.ts';

export interface ChildProcess {
  post(message: unknown): void;
  kill(): void;
  /** Whether it keeps this process alive. */
  setNeeded(isNeeded: boolean): void;
}

export type Launcher = (file: string, listener: EngineListener) => ChildProcess;

/** For so long, a process waits for further work. Starting one takes longer than a small query. */
const idleMilliseconds = 20_000;

let launch: Launcher = forkNode;
let idle: { process: EngineProcess; timer: NodeJS.Timeout } | undefined;

/** For a host that cannot fork Node. */
export function launchEnginesWith(launcher: Launcher): void {
  launch = launcher;
}

/** For a thread that is never terminated. Others ask their host through an `EngineHost`. */
export function startEngine(listener: EngineListener): EngineLink {
  clearTimeout(idle?.timer);
  const process = idle?.process.isAlive ? idle.process : new EngineProcess();
  idle = undefined;
  process.serve(listener);
  return {
    post: (message) => process.child.post(message),
    async end(reusable) {
      if (!reusable || idle) return process.kill();
      process.serve(undefined);
      const retire = (): void => {
        idle = undefined;
        void process.kill();
      };
      idle = { process, timer: setTimeout(retire, idleMilliseconds).unref() };
    },
  };
}

class EngineProcess {
  isAlive = true;
  readonly child: ChildProcess;
  private listener: EngineListener | undefined;
  private readonly exited = Promise.withResolvers<void>();

  constructor() {
    this.child = launch(fileURLToPath(workerFile(import.meta.url, 'engine')), {
      onMessage: (message) => this.listener?.onMessage(message),
      onExit: (cause) => {
        this.isAlive = false;
        this.exited.resolve();
        this.listener?.onExit(cause);
      },
    });
  }

  serve(listener: EngineListener | undefined): void {
    this.listener = listener;
    this.child.setNeeded(listener !== undefined);
  }

  kill(): Promise<void> {
    this.listener = undefined;
    if (this.isAlive) this.child.kill();
    return this.exited.promise;
  }
}

function forkNode(file: string, { onMessage, onExit }: EngineListener): ChildProcess {
  const child = fork(file, { execArgv: [], serialization: 'advanced', stdio: 'ignore' });
  child.on('message', onMessage);
  child.on('error', (error) => child.pid === undefined && onExit(error.message));
  // Unlike `exit`, this comes after its last message.
  child.on('close', (code, signal) => onExit(signal ?? `exit code ${code}`));
  return {
    // A message to a process that has gone fails with the process.
    post(message) {
      if (child.connected) child.send(message as object, () => {});
    },
    kill: () => void child.kill('SIGKILL'),
    setNeeded(isNeeded) {
      for (const handle of [child, child.channel]) handle?.[isNeeded ? 'ref' : 'unref']();
    },
  };
}
