import { parentPort, workerData } from 'node:worker_threads';
import type { SqliteTarget } from './load-plan.ts';
import { TableWriter } from './table-writer.ts';
import type { WriterReply, WriterRequest } from './writer-thread.ts';

const port = parentPort!;
let writer: TableWriter | undefined;

port.on('message', (request: WriterRequest) => {
  let reply: WriterReply = {};
  try {
    if (request === 'begin') (writer = new TableWriter(workerData as SqliteTarget)).expectManyRows().begin();
    else if (request === 'commit') writer?.commit();
    else if (request === 'finish') reply = { counts: writer?.finish() };
    else if (request !== 'close') writer?.insert(request);
  } catch (error) {
    const { name, message, errcode } = error as Error & { errcode?: number };
    reply = { failure: { name, message, errcode } };
  }
  // SQLite may have ended the transaction, and rows that are still on their way must not be written.
  if (reply.failure || request === 'commit' || request === 'close') {
    writer?.close();
    port.postMessage(reply);
    port.close();
    writer = undefined;
  } else {
    port.postMessage(reply);
  }
});
