import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { writeAtomically } from './atomic-file.ts';
import { fileFailure, isMissingFile } from './file-failure.ts';

/** How a `.jv` file's text is stored. Line ends are part of the text. */
export interface SourceFormat {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  byteOrderMark: boolean;
}

export interface SourceFile {
  text: string;
  format: SourceFormat;
}

const MAX_SOURCE_BYTES = 5 * 1024 * 1024;
const TOO_LARGE = 'it is larger than 5 MB, the limit for a .jv file';
const PLAIN: SourceFormat = { encoding: 'utf-8', byteOrderMark: false };
const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** Bytes 0x80 to 0x9F. Some Node releases decode them as Latin-1, and none encodes them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text holds a character that the file's encoding lacks. */
export class EncodingError extends Error {}

/** Rejects with a message for the user. */
export async function readSourceFile(path: string): Promise<SourceFile> {
  try {
    const facts = await stat(path);
    if (!facts.isFile()) throw new Error(facts.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (facts.size > MAX_SOURCE_BYTES) throw new Error(TOO_LARGE);
    return decodeSource(await readFile(path));
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

/** The `readFile` that `parse` takes for imports: undefined where there is no such file. */
export async function readSourceText(path: string): Promise<string | undefined> {
  try {
    return (await readSourceFile(path)).text;
  } catch (error) {
    if (isMissingFile(error)) return undefined;
    throw error;
  }
}

/** Atomic. A file that already holds these bytes is not touched. Rejects with a message for the user. */
export async function writeSourceFile(path: string, text: string, format = PLAIN): Promise<void> {
  const bytes = encodeSource(text, format);
  try {
    if (bytes.length > MAX_SOURCE_BYTES) throw new Error(TOO_LARGE);
    const before = await stat(path).catch(() => undefined);
    if (before?.isFile() && before.size === bytes.length && bytes.equals(await readFile(path))) return;
    await writeAtomically(path, bytes);
  } catch (error) {
    throw fileFailure('save', path, error);
  }
}

export function decodeSource(bytes: Buffer): SourceFile {
  if (bytes.length > MAX_SOURCE_BYTES) throw new Error(TOO_LARGE);
  const format = formatOf(bytes);
  const wide = format.encoding.startsWith('utf-16');
  if (wide && bytes.length % 2 === 1) throw new Error('it is UTF-16 text whose last character is cut off');
  const body = bytes.subarray(format.byteOrderMark ? (wide ? 2 : UTF8_MARK.length) : 0);
  const text = decodeAs(body, format.encoding);
  if (format.encoding !== 'utf-8' && text.includes('\0')) throw new Error('it is not a text file');
  return { text, format };
}

function formatOf(bytes: Buffer): SourceFormat {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', byteOrderMark: true };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', byteOrderMark: true };
  // Every .jv file begins with an ASCII character, which has a zero byte in UTF-16.
  if (first && second === 0) return { encoding: 'utf-16le', byteOrderMark: false };
  if (first === 0 && second) return { encoding: 'utf-16be', byteOrderMark: false };
  return {
    encoding: isUtf8(bytes) ? 'utf-8' : 'windows-1252',
    byteOrderMark: bytes.subarray(0, UTF8_MARK.length).equals(UTF8_MARK),
  };
}

function decodeAs(bytes: Buffer, encoding: SourceFormat['encoding']): string {
  switch (encoding) {
    case 'utf-8':
    case 'utf-16le':
      return bytes.toString(encoding);
    case 'utf-16be':
      return Buffer.from(bytes).swap16().toString('utf16le');
    case 'windows-1252':
      return bytes
        .toString('latin1')
        .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  }
}

/** Throws an `EncodingError` if the text does not fit. */
export function encodeSource(text: string, { encoding, byteOrderMark }: SourceFormat): Buffer {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  switch (encoding) {
    case 'utf-8':
    case 'utf-16le':
      return Buffer.from(marked, encoding);
    case 'utf-16be':
      return Buffer.from(marked, 'utf16le').swap16();
    case 'windows-1252':
      return Buffer.concat([...(byteOrderMark ? [UTF8_MARK] : []), encodeWindows1252(text)]);
  }
}

function encodeWindows1252(text: string): Buffer {
  const latin1 = text.replace(/[\x80-\x9f\u{100}-\u{10ffff}]/gu, (character, offset: number) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index >= 0) return String.fromCharCode(0x80 + index);
    const line = text.slice(0, offset).split('\n').length;
    throw new EncodingError(
      `The file is stored as Windows-1252, which has no "${character}" (line ${line}).`,
    );
  });
  return Buffer.from(latin1, 'latin1');
}
