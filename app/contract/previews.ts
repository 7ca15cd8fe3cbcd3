import { z } from 'zod';
import type { KeyCheck, KeySuggestions } from '../../runtime/preview/join-keys/key-facts.ts';
import type {
  BlockPreview,
  GroupRows,
  PipelinePreview,
  RunEffects,
  WrittenRows,
} from '../../runtime/preview/preview.ts';
import { path, takes } from './call.ts';

export const previewSource = z.object({
  text: z.string(),
  path: path.nullish().transform((given) => given ?? undefined),
  workingFolder: path,
  parameters: z.record(z.string(), z.string()).default({}),
  shares: z.array(path).optional(),
});

/**
 * None of these writes to the user's files, and only `fetchForPreview` uses the network.
 * No network share is touched but the document's own, the working folder's and those in `shares`.
 * A preview gives null if one of another text, folder or parameters was asked for in the meantime.
 */
export const previewCalls = {
  previewPipeline: takes(previewSource.extend({ pipeline: z.string() })).gives<PipelinePreview | null>(),
  /** `block` may be a composite, or `Outer/Inner`. */
  previewBlock: takes(
    previewSource.extend({ pipeline: z.string(), block: z.string() }),
  ).gives<BlockPreview | null>(),
  /** `block` is that of a block preview's `groups`. */
  previewGroupRows: takes(
    previewSource.extend({
      pipeline: z.string(),
      block: z.string(),
      keys: z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])),
      part: z.string().optional(),
      offset: z.int().nonnegative().default(0),
    }),
  ).gives<GroupRows | null>(),
  /** Both give null while an input of the join has no table, and go by samples until the whole inputs are read. */
  suggestJoinKeys: takes(
    previewSource.extend({ pipeline: z.string(), block: z.string() }),
  ).gives<KeySuggestions | null>(),
  checkJoinKeys: takes(
    previewSource.extend({
      pipeline: z.string(),
      block: z.string(),
      pairs: z.array(z.object({ main: z.string(), lookup: z.string() })).min(1),
      loose: z.boolean(),
    }),
  ).gives<KeyCheck | null>(),
  /** Both take the `id` of a summary's `work`. Preview again afterwards. */
  stopPreviewWork: takes(z.object({ id: z.string() })).gives<void>(),
  restartPreviewWork: takes(z.object({ id: z.string() })).gives<void>(),
  /** Fetches or refreshes a summary's `download`. Preview again afterwards: a failure shows there. */
  fetchForPreview: takes(
    z.object({
      url: z.string(),
      followRedirects: z.boolean().default(true),
      headers: z.array(z.tuple([z.string(), z.string()])).default([]),
    }),
  ).gives<void>(),
  /** Takes a loader's `wrote`, and for a CSV file the loader's properties. */
  lookIntoResult: takes(
    z.object({
      kind: z.enum(['sqlite', 'csv']),
      place: path,
      table: z.string().optional(),
      delimiter: z.string().default(','),
      enclosing: z.string().default(''),
      enclosingEscape: z.string().default(''),
    }),
  ).gives<WrittenRows>(),
  /** For one pipeline, else for all. */
  effectsOfRun: takes(previewSource.extend({ pipeline: z.string().optional() })).gives<RunEffects>(),
};

export interface PreviewEvents {
  /** A file that the last preview read has changed: preview again. */
  previewInputChanged: { path: string };
}

export type {
  BlockPreview,
  BlockPreviewSummary,
  GroupRows,
  PipelinePreview,
  PreviewCell,
  PreviewData,
  ProfiledColumn,
  RowGroups,
  RunEffects,
  WholeTableWork,
} from '../../runtime/preview/preview.ts';
export type * from '../../runtime/preview/join-keys/key-facts.ts';
