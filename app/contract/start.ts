import { z } from 'zod';
import type { DetectedColumns } from '../../runtime/detect/detect-columns.ts';
import type { Reading } from '../../runtime/detect/reading.ts';
import type { Recipe } from '../../runtime/detect/recipe.ts';
import { nothing, path, takes } from './call.ts';
import { previewSource } from './previews.ts';

const source = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('file'), path }),
  z.object({ kind: z.literal('url'), url: z.string() }),
  /** What `uploadData` has sent. */
  z.object({ kind: z.literal('upload'), name: path }),
]);

export type DataSource = z.infer<typeof source>;

const choices = z.object({
  entry: z.string().optional(),
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  enclosing: z.string().max(1).optional(),
  header: z.object({ row: z.int().min(1).max(100_000), rows: z.int().min(0).max(100) }).optional(),
  columns: z
    .record(
      z.string(),
      z.object({
        keep: z.boolean().optional(),
        type: z.enum(['text', 'integer', 'decimal', 'boolean']).optional(),
        name: z.string().optional(),
      }),
    )
    .optional(),
  answers: z.record(z.string(), z.string()).optional(),
});

const target = z.enum(['sqlite', 'csv']);

export type Target = z.infer<typeof target>;

/** Where a new pipeline would go. None of these names is taken. */
export interface NewPipelinePaths {
  folder: string;
  pipeline: string;
  targets: Record<Target, string>;
}

export type ReadingWithPaths = Reading & { place: NewPipelinePaths };

export type { Choices, Finding, ReadCell, ReadColumn, Reading } from '../../runtime/detect/reading.ts';
export type { Recipe, RecipeStep } from '../../runtime/detect/recipe.ts';

/** A window reads one source at a time. What it learns is kept until `closeData`. */
export const startCalls = {
  /** A piece of a dropped file, where the page cannot tell its path. Offset 0 begins a new file. */
  uploadData: takes(z.object({ offset: z.int().min(0), base64: z.string() })).gives<void>(),
  /** Null if other choices have overtaken it. Without `whole`, a big file gets only a first look. */
  readData: takes(z.object({ source, choices, whole: z.boolean() })).gives<ReadingWithPaths | null>(),
  /** Saves a new `.jv` file, and gives its path. */
  createPipeline: takes(z.object({ source, choices, target })).gives<string>(),
  /** The blocks that read the source, for a pipeline that has it already. */
  getRecipe: takes(z.object({ source, choices })).gives<Recipe>(),
  /** The same with their source, as `.jv` text for a pipeline that runs in `folder`. An upload is kept there. */
  getSourceText: takes(z.object({ source, choices, folder: path })).gives<string>(),
  closeData: takes(nothing).gives<void>(),
  /** The properties of a TableInterpreter, from the whole sheet that reaches it. */
  detectColumns: takes(
    previewSource.extend({ pipeline: z.string(), block: z.string() }),
  ).gives<DetectedColumns>(),
};

export interface StartEvents {
  /** Bytes downloaded or rows checked. `share` runs from 0 to 1, where the end is known. */
  dataProgress: { bytes?: number; rows?: number; share?: number };
}
