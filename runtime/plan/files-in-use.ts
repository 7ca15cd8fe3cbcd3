import { resolve } from 'node:path';
import type { Model } from '../../language/parse.ts';
import { planPipeline, selectedPipelines } from './plan-pipeline.ts';

const pathProperties: Record<string, string> = {
  LocalFileExtractor: 'filePath',
  SQLiteLoader: 'file',
  CSVFileLoader: 'file',
};

/** The absolute paths that the file's pipelines read or write, each with its block's name. */
export function filesInUse(
  model: Model,
  { parameters, workingDirectory = '.' }: { parameters?: Record<string, string>; workingDirectory?: string },
): Map<string, string> {
  const blocks = selectedPipelines(model, undefined).flatMap(
    (name) => planPipeline(model, name, { parameters }).blocks,
  );
  return new Map(
    blocks.flatMap(({ name, type, properties }) => {
      const path = properties[pathProperties[type] ?? ''];
      return typeof path === 'string' ? [[resolve(workingDirectory, path), name] as const] : [];
    }),
  );
}
