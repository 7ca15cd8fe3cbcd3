import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Archive } from './archive.ts';
import { checkExpansion } from './expansion.ts';
import { FORMAT_HINTS, formatOfFile } from './file-format.ts';

/**
 * Opens the gz file at `path`. Its one entry is called `name` less the last extension. With `wasGzipped`, the
 * download may have unpacked it already: nothing tells a nameless gz file from a compressed transfer.
 */
export async function openGz(path: string, name: string, wasGzipped = false): Promise<Archive> {
  const format = await formatOfFile(path);
  if (format !== 'gz' && !wasGzipped) throw new Error(`"${name}" is not a gz file.${FORMAT_HINTS[format]}`);
  const read = (): AsyncIterable<Uint8Array> =>
    format === 'gz' ? unpack(path, name) : createReadStream(path);
  return { entries: [{ path: `/${name.replace(/(?<=.)\.[^.]*$/, '')}`, read }] };
}

async function* unpack(path: string, name: string): AsyncGenerator<Uint8Array> {
  const packed = (await stat(path)).size;
  // A failure reaches the loop below, through the last stream.
  const chunks = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 16 }), () => {});
  let size = 0;
  try {
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      checkExpansion(name, packed, (size += chunk.length));
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new Error(`The gz file "${name}" is damaged or cut short (${message}).`);
  }
}
