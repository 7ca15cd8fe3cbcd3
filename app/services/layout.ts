import { readFile, rm, stat } from 'node:fs/promises';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure, isMissingFile } from '../../runtime/io/files/file-failure.ts';
import { retryWhileHeld } from '../../runtime/io/files/retry-while-held.ts';
import type { Service } from '../contract/call.ts';
import type { layoutCalls } from '../contract/layout.ts';
import { createQueue } from '../storage/task-queue.ts';

const MAX_LAYOUT_BYTES = 5 * 1024 * 1024;

export function layoutService(): Service<typeof layoutCalls> {
  const inTurn = createQueue();
  return {
    readLayout: ({ path }) => inTurn(() => read(`${path}.layout.json`)),
    writeLayout: ({ path, text, version }) =>
      inTurn(async () => {
        const file = `${path}.layout.json`;
        const before = await read(file);
        if (before === text) return true;
        if (before !== null && !(versionOf(before) <= version)) return false;
        try {
          await (text === null ? retryWhileHeld(() => rm(file)) : writeAtomically(file, text));
          return true;
        } catch (error) {
          throw fileFailure('save', file, error);
        }
      }),
  };
}

/** What cannot be a layout comes as empty text, and so counts as damaged. */
async function read(file: string): Promise<string | null> {
  try {
    const facts = await stat(file);
    return facts.isFile() && facts.size <= MAX_LAYOUT_BYTES
      ? await retryWhileHeld(() => readFile(file, 'utf8'))
      : '';
  } catch (error) {
    if (isMissingFile(error)) return null;
    throw fileFailure('read', file, error);
  }
}

function versionOf(text: string): number {
  try {
    const { version } = JSON.parse(text) as { version: unknown };
    return typeof version === 'number' ? version : NaN;
  } catch {
    return NaN;
  }
}
