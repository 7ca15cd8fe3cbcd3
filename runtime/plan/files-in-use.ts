import { realpathSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { rootContext } from '../../language/evaluate/context.ts';
import { fileUsesIn, overwrittenSources, type OverwrittenSource } from '../../language/model/file-uses.ts';
import type { Model } from '../../language/parse.ts';
import { allImports } from '../../language/sources/all-imports.ts';
import { foreignShare } from '../io/files/network-shares.ts';

interface PathOptions {
  parameters?: Record<string, string>;
  workingDirectory?: string;
}

/** The name of a block that reads or writes the file, if there is one. */
export function blockUsing(
  path: string,
  model: Model,
  { parameters, workingDirectory = '.' }: PathOptions,
): string | undefined {
  const wanted = identityOf(resolve(path), workingDirectory);
  const uses = [...fileUsesIn(model.ast, rootContext(parameters)).values()].flat();
  return uses.find((use) => identityOf(use.path, workingDirectory) === wanted)?.name;
}

/** The loaders that aim at a file which the run reads: a block's source, or the pipeline's own text. */
export function loadersAtSources(
  model: Model,
  { parameters, workingDirectory = '.' }: PathOptions,
): OverwrittenSource[] {
  const usesByPipeline = fileUsesIn(model.ast, rootContext(parameters));
  const identify = (path: string): string => identityOf(path, workingDirectory);
  const found = [...overwrittenSources(usesByPipeline, identify)];
  const texts = new Set(
    [model.source, ...allImports(model.source)].flatMap(({ path }) => (path ? identify(resolve(path)) : [])),
  );
  for (const [pipeline, uses] of usesByPipeline)
    for (const writer of uses.filter(({ access, path }) => access === 'write' && texts.has(identify(path)))) {
      const message = `Writing here overwrites "${writer.path}", which holds the pipeline's own text. Save under another name.`;
      found.push({ pipeline, writer, message });
    }
  // Writing to a terminal, a named pipe or /dev/null replaces nothing.
  return found.filter(({ writer }) => statOf(writer.path, workingDirectory)?.isFile() !== false);
}

/** Equal for two paths to one file, whether through a link or in another letter case. */
function identityOf(written: string, folder: string): string {
  const path = resolve(folder, written);
  const stats = statOf(written, folder);
  // Some network drives give every file the number 0.
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  const real = stats ? realpathSync(path) : path;
  return process.platform === 'win32' ? real.toLowerCase() : real;
}

function statOf(written: string, folder: string): BigIntStats | undefined {
  const path = resolve(folder, written);
  try {
    // The path may be that of a block which does not run, and whose share the user has never been shown.
    return foreignShare(path, [resolve(folder)]) ? undefined : statSync(path, { bigint: true });
  } catch {
    // The block that uses the path says what is wrong with it.
    return undefined;
  }
}
