import { z } from 'zod';
import { nothing, path, takes } from './call.ts';
import { sourceFormat } from './documents.ts';

export const draft = z.object({
  /** Null for a document that was never saved. */
  path: path.nullable(),
  text: z.string(),
  format: sourceFormat,
  /** The stamp of the file that the edits began from. */
  stamp: z.string().nullable(),
  workingFolder: path,
  trusted: z.boolean(),
});

/** Unsaved work. Each window has at most one draft, which outlives it. */
export type Draft = z.infer<typeof draft>;

export const draftCalls = {
  /**
   * Stores this window's draft (null: it has none). The window keeps its `key` through a reload or a lost
   * connection, so that this replaces what it stored before.
   */
  keepDraft: takes(z.object({ draft: draft.nullable(), key: z.uuid() })).gives<void>(),
  /** Takes over the newest draft of this path (null: never saved) that no open window holds. */
  recoverDraft: takes(z.object({ path: path.nullable() })).gives<Draft | null>(),
  /** The paths of the drafts that no open window holds, newest first. */
  listDrafts: takes(nothing).gives<(string | null)[]>(),
};
