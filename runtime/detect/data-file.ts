import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { matchingPath, type ArchiveEntry } from '../io/archive/archive.ts';
import { formatOf } from '../io/archive/file-format.ts';
import { openGz } from '../io/archive/gz.ts';
import { openZip } from '../io/archive/zip.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';

/** Bytes that can be read again and again. */
export interface DataFile {
  name: string;
  size?: number;
  path?: string;
  read(): AsyncIterable<Uint8Array>;
}

/** One archive on the way to the data. */
export interface Wrapping {
  archiveType: 'zip' | 'gz';
  path: string;
}

export interface Unwrapped {
  file: DataFile;
  /** Where the file is on disk, if it is a workbook. */
  workbook?: string;
  /** Outermost first. */
  wrappings: Wrapping[];
  /** The files of the first zip that may hold a table, and the one that was taken. */
  entries?: string[];
  entry?: string;
}

const MAX_WRAPPINGS = 4;
const TABLE_FILE = /\.(csv|tsv|tab|psv|xlsx|xlsm)(\.gz)?$/i;
const MAYBE_TABLE_FILE = /\.(txt|dat|data|asc|gz|zip)$|\/[^.]*$/i;
const ABOUT_THE_DATA = /(read|lies|lisez).?m|licen[cs]e|meta.?dat|codebook|dictionary/i;
const SYSTEM_FILE = /\/(__MACOSX\/|\.)/;

export async function localFile(path: string, name = basename(path)): Promise<DataFile> {
  const fail = (error: unknown): never => {
    throw fileFailure('read', path, error);
  };
  const facts = await stat(path).catch(fail);
  if (facts.isDirectory()) fail({ code: 'EISDIR' });
  if (!facts.isFile()) fail({ message: 'it is not a regular file' });
  return {
    name,
    path,
    size: facts.size,
    async *read() {
      try {
        yield* createReadStream(path) as AsyncIterable<Buffer>;
      } catch (error) {
        fail(error);
      }
    },
  };
}

/** At least `bytes` bytes from the start, unless the file is shorter. */
export async function headOf(file: DataFile, bytes: number): Promise<{ head: Buffer; whole: boolean }> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of file.read()) {
    if (size >= bytes) return { head: Buffer.concat(chunks), whole: false };
    chunks.push(chunk);
    size += chunk.length;
  }
  return { head: Buffer.concat(chunks), whole: true };
}

/** Opens archives until a workbook or a plain file is left. Their bytes tell what they are, not their names. */
export async function unwrap(
  outer: DataFile,
  wanted: string | undefined,
  temporaryFiles: TemporaryFiles,
): Promise<Unwrapped> {
  const result: Unwrapped = { file: outer, wrappings: [] };
  for (;;) {
    const { file } = result;
    const archiveType = formatOf((await headOf(file, 256)).head);
    if (archiveType !== 'zip' && archiveType !== 'gz') return result;
    if (result.wrappings.length === MAX_WRAPPINGS) {
      throw new Error(`"${outer.name}" holds archives more than ${MAX_WRAPPINGS} deep. Unpack it first.`);
    }
    const path = file.path ?? temporaryFiles.create();
    if (!file.path) await pipeline(file.read(), createWriteStream(path));
    const { entries } = await (archiveType === 'zip' ? openZip : openGz)(path, file.name);
    if (entries.some(({ path }) => /^\/(\[content_types\]\.xml|mimetype|xl\/workbook\.xml)$/i.test(path))) {
      return { ...result, workbook: path };
    }
    const isFirstZip = archiveType === 'zip' && !result.entries;
    const candidates = archiveType === 'zip' ? likelyTables(entries, file.name) : entries;
    const entry = isFirstZip && wanted ? entryAt(entries, wanted, file.name) : candidates[0]!;
    if (isFirstZip) {
      result.entries = [...new Set([...candidates, entry])].map(({ path }) => path).sort();
      result.entry = entry.path;
    }
    result.wrappings.push({ archiveType, path: entry.path });
    result.file = { name: posix.basename(entry.path), size: entry.size, read: () => entry.read() };
  }
}

/** The likeliest first. */
function likelyTables(entries: ArchiveEntry[], archive: string): ArchiveEntry[] {
  const rank = ({ path }: ArchiveEntry): number =>
    (TABLE_FILE.test(path) ? 1 : 0) - (ABOUT_THE_DATA.test(posix.basename(path)) ? 2 : 0);
  const files = entries.filter(({ path }) => !SYSTEM_FILE.test(path));
  const tables = files.filter(({ path }) => TABLE_FILE.test(path) || MAYBE_TABLE_FILE.test(path));
  if (files.length === 0) throw new Error(`The zip file "${archive}" is empty.`);
  return (tables.length > 0 ? tables : files).sort(
    (a, b) => rank(b) - rank(a) || (b.size ?? 0) - (a.size ?? 0),
  );
}

function entryAt(entries: ArchiveEntry[], wanted: string, archive: string): ArchiveEntry {
  const paths = entries.map(({ path }) => path);
  const found = matchingPath(posix.join('/', wanted), paths);
  const entry = entries.find(({ path }) => path === found);
  if (entry) return entry;
  const names = entries.slice(0, 20).map(({ path }) => path.slice(1));
  throw new Error(`"${archive}" has no file "${wanted}". It holds: ${names.join(', ')}.`);
}
