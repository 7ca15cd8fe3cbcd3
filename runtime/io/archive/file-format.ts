import { open } from 'node:fs/promises';

const SIGNATURES = [
  ['zip', /^PK(\x03\x04|\x05\x06|\x07\x08)/], // oxlint-disable-line no-control-regex
  ['gz', /^\x1f\x8b/], // oxlint-disable-line no-control-regex
  ['xls', /^\xd0\xcf\x11\xe0/], // oxlint-disable-line no-control-regex
  ['pdf', /^%PDF-/],
  ['html', /^(\xef\xbb\xbf)?\s*<(!doctype html|html)[\s>]/i],
  ['empty', /^$/],
] as const;

export type FileFormat = (typeof SIGNATURES)[number][0] | 'other';

/** What the first bytes of a file say that it is. An XLSX workbook is a `zip`. */
export function formatOf(head: Uint8Array): FileFormat {
  const text = String.fromCharCode(...head.subarray(0, 256));
  return SIGNATURES.find(([, signature]) => signature.test(text))?.[0] ?? 'other';
}

export async function formatOfFile(path: string): Promise<FileFormat> {
  await using file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(256), 0, 256, 0);
  return formatOf(buffer.subarray(0, bytesRead));
}

/** A sentence for the message about a file that is not of the expected format. */
export const FORMAT_HINTS: Record<FileFormat, string> = {
  zip: ' It is a zip file: use an ArchiveInterpreter with archiveType "zip".',
  gz: ' It is a gz file: use an ArchiveInterpreter with archiveType "gz".',
  xls: ' It is an old .xls workbook, or one with a password: save it as a plain .xlsx file.',
  pdf: ' It is a PDF document.',
  html: ' It is a web page, perhaps an error or login page of the server.',
  empty: ' It is empty.',
  other: '',
};
