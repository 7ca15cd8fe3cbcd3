import { z } from 'zod';
import { path, takes } from './call.ts';

export const sourceFormat = z.object({
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  byteOrderMark: z.boolean(),
});

export type SourceFormat = z.infer<typeof sourceFormat>;

/** A `.jv` file as it is on disk. Its text keeps its line ends. */
export interface StoredDocument {
  path: string;
  text: string;
  format: SourceFormat;
  /** A hash of its bytes. */
  stamp: string;
}

export type SaveResult =
  | { status: 'saved'; stamp: string }
  /** The file is no longer the one expected, and was left alone. */
  | { status: 'changed-on-disk'; stored: StoredDocument }
  | { status: 'does-not-fit-encoding'; message: string };

export const documentCalls = {
  /** Null if there is no such file. */
  readDocument: takes(z.object({ path })).gives<StoredDocument | null>(),
  /** From now on, `documentChanged` is about this path. */
  watchDocument: takes(z.object({ path })).gives<void>(),
  saveDocument: takes(
    z.object({
      path,
      text: z.string(),
      format: sourceFormat,
      /** The stamp that the file must still have, or null if it must not exist. Absent: replace any. */
      expected: z.string().nullable().optional(),
    }),
  ).gives<SaveResult>(),
  /** For a file that is dropped on a browser, which tells its bytes but not its path. */
  decodeDocument: takes(z.object({ name: z.string(), base64: z.string() })).gives<{
    text: string;
    format: SourceFormat;
  }>(),
  /**
   * The text of an imported `.jv` file, or null if there is none. `importChanged` follows its changes.
   * If it is on a network share that none of the `allowed` places is on, only that share is given.
   */
  readImport: takes(z.object({ path, allowed: z.array(path).default([]) })).gives<
    string | null | { share: string }
  >(),
};

export interface DocumentEvents {
  documentChanged: { path: string };
  importChanged: { path: string };
}
