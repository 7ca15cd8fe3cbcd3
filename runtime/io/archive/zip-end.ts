import type { FileHandle } from 'node:fs/promises';

const END_RECORD = { signature: 'PK\x05\x06', size: 22, directorySize: 12, directory: 16, commentLength: 20 };
const ZIP64_LOCATOR = { signature: 'PK\x06\x07', size: 20, record: 8 };
const ZIP64_RECORD = { signature: 'PK\x06\x06', size: 56, directorySize: 40, directory: 48 };
const STEP = 2 ** 20;

/** Where the zip in a file ends, however many other bytes follow it. Nothing if it is cut short. */
export async function zipEnd(file: FileHandle): Promise<number | undefined> {
  const { size } = await file.stat();
  for (let stop = size; stop > 0; stop -= STEP) {
    const start = Math.max(stop - STEP, 0);
    // With room for a signature that lies across two steps.
    const bytes = await bytesAt(file, start, stop - start + 3);
    for (let at = stop - start; at > 0 && (at = bytes.lastIndexOf(END_RECORD.signature, at - 1)) >= 0;) {
      const end = await endOfRecordAt(file, start + at);
      if (end === undefined) continue;
      // Entries after the end are a later addition or a second zip, and would be lost without a word.
      const goesOn = (await bytesAt(file, end, 4)).toString('latin1') === 'PK\x03\x04';
      return end > size || goesOn ? undefined : end;
    }
  }
  return undefined;
}

/** A true record follows the directory that it points at. That of a zip stored inside this one does not. */
async function endOfRecordAt(file: FileHandle, position: number): Promise<number | undefined> {
  const record = await bytesAt(file, position, END_RECORD.size);
  if (record.length < END_RECORD.size) return undefined;
  const directoryEnd =
    record.readUInt32LE(END_RECORD.directory) + record.readUInt32LE(END_RECORD.directorySize);
  if (directoryEnd !== position && !(await followsZip64Directory(file, position))) return undefined;
  return position + END_RECORD.size + record.readUInt16LE(END_RECORD.commentLength);
}

async function followsZip64Directory(file: FileHandle, position: number): Promise<boolean> {
  if (position < ZIP64_LOCATOR.size + ZIP64_RECORD.size) return false;
  const locator = await bytesAt(file, position - ZIP64_LOCATOR.size, ZIP64_LOCATOR.size);
  if (locator.toString('latin1', 0, 4) !== ZIP64_LOCATOR.signature) return false;
  const start = locator.readBigUInt64LE(ZIP64_LOCATOR.record);
  if (start > position - ZIP64_LOCATOR.size - ZIP64_RECORD.size) return false;
  const record = await bytesAt(file, Number(start), ZIP64_RECORD.size);
  return (
    record.toString('latin1', 0, 4) === ZIP64_RECORD.signature &&
    record.readBigUInt64LE(ZIP64_RECORD.directory) + record.readBigUInt64LE(ZIP64_RECORD.directorySize) ===
      start
  );
}

async function bytesAt(file: FileHandle, position: number, count: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(count), 0, count, position);
  return buffer.subarray(0, bytesRead);
}
