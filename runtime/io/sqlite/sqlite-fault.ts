import { fileFailure } from '../files/file-failure.ts';
import { isRefusal } from '../load/refusal.ts';

/** By SQLite's primary result code. */
const fileCauses: Record<number, string> = {
  5: 'the database is locked by another program. Close it there, and run again',
  6: 'the database is locked by another program. Close it there, and run again',
  8: 'the file or its folder is read-only',
  10: 'the disk is full, or has a fault',
  11: 'the database is damaged',
  13: 'the disk is full',
  14: 'it cannot be opened. It is a folder, or its folder is read-only',
  26: 'it is not a SQLite database',
};

/** A failed load in plain words, with the property at fault. */
export function sqliteFault(
  error: unknown,
  file: string,
  table: string,
): { message: string; property: string } {
  if (isRefusal(error)) return { message: error.message, property: 'table' };
  const { errcode, message, syscall } = error as Error & { errcode?: number; syscall?: string };
  if (syscall) return { message: fileFailure('write', file, error).message, property: 'file' };
  const cause = errcode === undefined ? undefined : fileCauses[errcode & 0xff];
  if (cause) return { message: `Could not write ${file}: ${cause}.`, property: 'file' };
  const hint = message.includes('duplicate column name')
    ? ' SQLite does not tell capital from small letters in names.'
    : '';
  return {
    message: `Could not write the table "${table}" in ${file}: ${message}.${hint}`,
    property: 'table',
  };
}
