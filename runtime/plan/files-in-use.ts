import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { rootContext } from '../../language/evaluate/context.ts';
import { fileUsesIn, overwrittenSources, type OverwrittenSource } from '../../language/model/file-uses.ts';
import type { Model } from '../../language/parse.ts';
import type { Source } from '../../language/sources/source.ts';

interface Surroundings {
  parameters?: Record<string, string>;
  workingDirectory?: string;
}

/** The name of a block that reads or writes the file, if there is one. */
export function blockUsing(
  path: string,
  model: Model,
  { parameters, workingDirectory = '.' }: Surroundings,
): string | undefined {
  const wanted = identityOf(resolve(path));
  const uses = [...fileUsesIn(model.ast, rootContext(parameters)).values()].flat();
  return uses.find((use) => identityOf(resolve(workingDirectory, use.path)) === wanted)?.name;
}

/** The loaders that aim at a file which the run reads: a block's source, or the pipeline's own text. */
export function loadersAtSources(
  model: Model,
  { parameters, workingDirectory = '.' }: Surroundings,
): OverwrittenSource[] {
  const usesByPipeline = fileUsesIn(model.ast, rootContext(parameters));
  const identify = (path: string): string => identityOf(resolve(workingDirectory, path));
  const found = [...overwrittenSources(usesByPipeline, identify)];
  const texts = new Set(pathsOfText(model.source).map((path) => identityOf(resolve(path))));
  for (const [pipeline, uses] of usesByPipeline)
    for (const writer of uses.filter(({ access, path }) => access === 'write' && texts.has(identify(path)))) {
      const message = `Writing here overwrites "${writer.path}", which holds the pipeline's own text. Save under another name.`;
      found.push({ pipeline, writer, message });
    }
  // Writing to a terminal, a named pipe or /dev/null replaces nothing.
  return found.filter(({ writer }) => statOf(resolve(workingDirectory, writer.path))?.isFile() !== false);
}

function pathsOfText(root: Source): string[] {
  const sources = new Set([root]);
  for (const { imports } of sources)
    for (const { source } of imports.values()) if (source) sources.add(source);
  return [...sources].flatMap(({ path }) => path ?? []);
}

/** Equal for two paths to one file, whether through a link or in another letter case. */
function identityOf(path: string): string {
  const stats = statOf(path);
  // Some network drives give every file the number 0.
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  return stats ? realpathSync(path) : path;
}

function statOf(path: string): { dev: bigint; ino: bigint; isFile(): boolean } | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    // The block that uses the path says what is wrong with it.
    return undefined;
  }
}
