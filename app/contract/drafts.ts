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
});

/** Unsaved work. Each window has at most one draft, which outlives it. */
export type Draft = z.infer<typeof draft>;

export const draftCalls = {
  keepDraft: takes(draft).gives<void>(),
  discardDraft: takes(nothing).gives<void>(),
  /** Takes over the newest draft that no open window holds: of this path (null: never saved), or of any. */
  recoverDraft: takes(z.object({ path: path.nullable().optional() })).gives<Draft | null>(),
};
