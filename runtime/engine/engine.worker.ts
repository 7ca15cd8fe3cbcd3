// The process that DuckDB lives in. Its thread only moves data, so it stays free to notice that its host has gone.
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { createBirpc } from 'birpc';
import type { Database } from './duckdb/database.ts';
import { outOfMemory, type EngineCalls } from './protocol.ts';

/** Long lists and texts that a query builds are outside DuckDB's own limit. */
const mostMegabytes = 1500;
/** Memory that has been freed is not always given back. */
const mostWhenIdle = 250;

/** Set in a utility process of Electron's. */
const { parentPort } = process as {
  parentPort?: {
    postMessage(message: unknown): void;
    on(event: 'message', hear: (event: { data: unknown }) => void): void;
  };
};

const post = (message: unknown): void =>
  parentPort ? parentPort.postMessage(message) : void process.send!(message, () => {});
const megabytes = (): number => process.memoryUsage.rss() / 2 ** 20;

let open: { database: Database; folder: string; watch: NodeJS.Timeout } | undefined;

const calls: EngineCalls = {
  async open(folder, memoryMegabytes) {
    const { Database } = await import('./duckdb/database.ts').catch((error: Error) => {
      const cause = error.message.split('\n')[0];
      throw new Error(
        `This block needs DuckDB, which is missing or does not run on this computer. Install Jayvee Studio again, with its optional dependencies. (${cause})`,
      );
    });
    const database = await Database.open(folder, memoryMegabytes);
    open = { database, folder, watch: setInterval(watchMemory, 50) };
  },
  async close() {
    clearInterval(open?.watch);
    await open!.database.close();
    open = undefined;
    return megabytes() < mostWhenIdle;
  },
  connect: (id) => open!.database.connect(id),
  disconnect: (id) => open!.database.disconnect(id),
  run: (id, sql) => open!.database.on(id, (session) => session.run(sql)),
  append: (id, table, chunks) => open!.database.on(id, (session) => session.append(table, chunks)),
  describe: (id, sql) => open!.database.on(id, (session) => session.describe(sql)),
  query: (id, sql, parameters) => open!.database.on(id, (session) => session.query(sql, parameters)),
  fetch: (id) => open!.database.on(id, (session) => session.fetch()),
};

createBirpc(calls, {
  post,
  on(hear) {
    if (parentPort) parentPort.on('message', ({ data }) => hear(data));
    else process.on('message', hear);
  },
});

// Ctrl+C reaches every process of the terminal. The host decides what it means.
process.on('SIGINT', () => {});
process.on('disconnect', () => {
  try {
    if (open) rmSync(dirname(open.folder), { recursive: true, force: true });
  } finally {
    die();
  }
});

function watchMemory(): void {
  if (megabytes() < mostMegabytes) return;
  post(outOfMemory);
  setTimeout(die, 20);
}

/** `exit` would wait for the query. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}
