import { posix } from 'node:path';
import type { Archive, ArchiveEntry } from '../../io/archive/archive.ts';
import type { BlockExecutor } from '../../executor.ts';
import type { ArchiveValue, FileValue } from '../../values.ts';

export default {
  async run(input, context) {
    const open =
      context.properties.archiveType === 'gz'
        ? (await import('../../io/archive/gz.ts')).openGz
        : (await import('../../io/archive/zip.ts')).openZip;
    const path = await context.localPath(input);
    const archive = await open(path, input.name, input.wasGzipped).catch((error: Error) => {
      throw context.error(error.message, 'archiveType');
    });
    if (!context.preview) await verify(archive, context.signal);

    async function* read(entry: ArchiveEntry): AsyncGenerator<Uint8Array> {
      try {
        yield* entry.read();
      } catch (error) {
        if (!context.inputIsSample) throw context.error((error as Error).message);
      }
    }

    const entries = new Map(archive.entries.map((entry) => [entry.path.slice(1), entry]));
    return {
      kind: 'archive',
      entries: [...entries].map(([path, { size }]) => ({ path, size })),
      open(path) {
        const entry = entries.get(path)!;
        return { kind: 'file', name: posix.basename(path), size: entry.size, batches: read(entry) };
      },
    };
  },
} satisfies BlockExecutor<FileValue, ArchiveValue, { archiveType: string }>;

/**
 * Damage must fail the block before any branch has loaded, also if it lies in an entry that is picked
 * later or never. Unpacking twice costs little beside the parsing, and it tells the size of a gz file.
 */
async function verify({ entries }: Archive, signal: AbortSignal): Promise<void> {
  for (const entry of entries) {
    if (entry.unreadable) continue;
    let size = 0;
    for await (const chunk of entry.read()) {
      signal.throwIfAborted();
      size += chunk.length;
    }
    entry.size = size;
  }
}
