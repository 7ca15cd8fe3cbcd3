import { createHash } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { fileFailure, isMissingFile } from '../../runtime/io/files/file-failure.ts';
import { foreignShare } from '../../runtime/io/files/network-shares.ts';
import {
  decodeSource,
  encodeSource,
  EncodingError,
  readSourceFile,
  readSourceText,
  writeSourceFile,
  type SourceFile,
} from '../../runtime/io/files/source-file.ts';
import type { Service } from '../contract/call.ts';
import type { documentCalls, StoredDocument } from '../contract/documents.ts';
import type { Session } from '../session.ts';
import { createQueue } from '../storage/task-queue.ts';

/** Shared by all windows, so that two saves cannot both pass the check. */
const inTurn = createQueue();

export function documentService(session: Session): Service<typeof documentCalls> {
  let watched: { path: string; stop: () => void } | undefined;
  const imports = new Map<string, () => void>();
  session.closed.addEventListener('abort', () => {
    watched?.stop();
    for (const stop of imports.values()) stop();
  });

  function follow(path: string): void {
    if (watched?.path === path || session.closed.aborted) return;
    watched?.stop();
    watched = { path, stop: watch(path, () => session.emit('documentChanged', { path })) };
  }

  return {
    readDocument: ({ path }) => inTurn(() => read(resolve(path))),
    watchDocument: ({ path }) => follow(path),

    saveDocument: ({ path, text, format, expected }) =>
      inTurn(async () => {
        try {
          const stamp = stampOf({ text, format });
          const stored = expected === undefined ? null : await read(path);
          if (stored && stored.stamp !== expected && stored.stamp !== stamp) {
            return { status: 'changed-on-disk', stored };
          }
          await writeSourceFile(path, text, format);
          return { status: 'saved', stamp };
        } catch (error) {
          if (!(error instanceof EncodingError)) throw error;
          return { status: 'does-not-fit-encoding', message: error.message };
        }
      }),

    decodeDocument({ name, base64 }) {
      try {
        return decodeSource(Buffer.from(base64, 'base64'));
      } catch (error) {
        throw fileFailure('read', name, error);
      }
    },

    async readImport({ path, allowed }) {
      const share = foreignShare(path, allowed);
      if (share) return { share };
      if (!imports.has(path))
        imports.set(
          path,
          watch(path, () => session.emit('importChanged', { path })),
        );
      return (await readSourceText(path)) ?? null;
    },
  };
}

async function read(path: string): Promise<StoredDocument | null> {
  try {
    const source = await readSourceFile(path);
    return { path, ...source, stamp: stampOf(source) };
  } catch (error) {
    if (isMissingFile(error)) return null;
    throw error;
  }
}

function stampOf({ text, format }: SourceFile): string {
  return createHash('sha256').update(encodeSource(text, format)).digest('hex');
}

/** Polls, which also follows a file that is replaced, linked, not there yet or on a network drive. */
function watch(path: string, changed: () => void): () => void {
  watchFile(path, { interval: 400, persistent: false }, changed);
  return () => unwatchFile(path, changed);
}
