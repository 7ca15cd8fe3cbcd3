import { isUtf8 } from 'node:buffer';
import { createReadStream, read } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { limits } from '../../limits.ts';
import { archivePath, type Archive, type ArchiveEntry } from './archive.ts';
import { checkExpansion } from './expansion.ts';
import { FORMAT_HINTS, formatOfFile } from './file-format.ts';
import { zipEnd } from './zip-end.ts';

const UTF8_NAME_FLAG = 0x800;
const LOCAL_HEADER = { signature: 0x04034b50, size: 30, nameLength: 26, extraLength: 28 };

/** Reads the directory of the zip file at `path`. Messages call it `name`. */
export async function openZip(path: string, name: string): Promise<Archive> {
  const damaged = async (error: Error): Promise<never> => {
    const format = await formatOfFile(path);
    if (format !== 'zip') throw new Error(`"${name}" is not a zip file.${FORMAT_HINTS[format]}`);
    throw new Error(`The zip file "${name}" is damaged or cut short.`, { cause: error });
  };
  await using file = await open(path);
  const zip = await openDirectory(file, (await file.stat()).size)
    .catch(async (error: Error) => {
      // yauzl takes no byte after a zip's end, but servers and mail programs add some.
      const end = (await formatOfFile(path)) === 'zip' ? await zipEnd(file) : undefined;
      if (end === undefined) throw error;
      return openDirectory(file, end);
    })
    .catch(damaged);
  try {
    if (zip.entryCount > limits.archiveEntries) {
      throw new Error(`"${name}" has ${zip.entryCount} entries. The limit is ${limits.archiveEntries}.`);
    }
    const byPath = new Map<string, ArchiveEntry>();
    let unpacked = 0;
    for (const entry of await Array.fromAsync(zip.eachEntry()).catch(damaged)) {
      const stored = nameOf(entry);
      if (stored.endsWith('/')) continue;
      checkExpansion(name, zip.fileSize, (unpacked += entry.uncompressedSize));
      const inner = archivePath(stored) ?? archivePath(stored.replace(/(?<=^|\/)\.\.(?=\/|$)/g, '.'))!;
      const place = `"${inner}" in "${name}"`;
      byPath.set(inner, {
        path: inner,
        size: entry.uncompressedSize,
        unreadable: whyUnreadable(entry, place),
        read: () => unpack(path, entry, place),
      });
    }
    return { entries: [...byPath.values()] };
  } finally {
    zip.close();
  }
}

/** Takes the first `size` bytes of the file for the zip. */
function openDirectory({ fd }: FileHandle, size: number): Promise<ZipFile> {
  class Reader extends yauzl.RandomAccessReader {
    override read(
      ...[buffer, offset, length, position, done]: Parameters<yauzl.RandomAccessReader['read']>
    ): void {
      read(fd, buffer, offset, length, position, done);
    }
  }
  // Names are decoded here: yauzl would refuse the whole file for one name that starts with "/".
  return yauzl.fromRandomAccessReaderPromise(new Reader(), size, { decodeStrings: false, autoClose: false });
}

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  // Many programs write UTF-8 names without saying so.
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function whyUnreadable(entry: Entry, place: string): string | undefined {
  if (entry.isEncrypted()) return `${place} is protected by a password. Unpack it first.`;
  if (entry.compressionMethod === 0 || entry.compressionMethod === 8) return undefined;
  return `${place} is packed with method ${entry.compressionMethod}, not with "deflate". Unpack it first.`;
}

// yauzl's own streams do not check the checksum, and need the file to stay open.
async function* unpack(path: string, entry: Entry, place: string): AsyncGenerator<Uint8Array> {
  const unreadable = whyUnreadable(entry, place);
  if (unreadable) throw new Error(unreadable);
  const damaged = (cause: string): Error => new Error(`${place} is damaged (${cause}).`);
  const start = await dataStart(path, entry);
  if (start === undefined) throw damaged('its header is missing');
  let size = 0;
  let checksum = 0;
  if (entry.compressedSize > 0) {
    let chunks: Readable = createReadStream(path, { start, end: start + entry.compressedSize - 1 });
    if (entry.isCompressed()) chunks = pipeline(chunks, createInflateRaw({ chunkSize: 2 ** 16 }), () => {});
    try {
      for await (const chunk of chunks as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > entry.uncompressedSize) break;
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code?.startsWith('Z_') ? damaged(message) : error;
    }
  }
  if (size !== entry.uncompressedSize) throw damaged('its size is not the stated one');
  if (checksum !== entry.crc32) throw damaged('its checksum is wrong');
}

async function dataStart(path: string, entry: Entry): Promise<number | undefined> {
  await using file = await open(path);
  const header = Buffer.alloc(LOCAL_HEADER.size);
  await file.read(header, 0, header.length, entry.relativeOffsetOfLocalHeader);
  if (header.readUInt32LE(0) !== LOCAL_HEADER.signature) return undefined;
  const names = header.readUInt16LE(LOCAL_HEADER.nameLength) + header.readUInt16LE(LOCAL_HEADER.extraLength);
  return entry.relativeOffsetOfLocalHeader + header.length + names;
}
