import { staticContext, type Context } from '../evaluate/context.ts';
import { contextInside, propertiesOf } from '../evaluate/properties.ts';
import type * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { memoize } from '../memoize.ts';
import { descriptionOf, type FileAccess } from './block-description.ts';
import { blocksOf, innerChainOf } from './graph.ts';
import { overwriteMessage } from './overwrite-message.ts';

/** A file that a block reads or writes. */
export interface FileUse {
  /** The pipeline's block that is, or holds, the one that names the file. */
  block: ast.Block;
  /** As a run's report calls the one that names it: `Store`, or `Store/Csv` inside a composite. */
  name: string;
  property: string;
  access: FileAccess;
  /** As written. */
  path: string;
}

/** So that composites which open up without end do not hold up the editor. */
const maxInnerBlocks = 50_000;

export function fileAccessOf({ $container: type, name }: ast.PropertyDefinition): FileAccess | undefined {
  if (type.$type !== 'BlockTypeDefinition') return undefined;
  return descriptionOf(type).files.find(({ property }) => property === name)?.access;
}

/** For each of the file's pipelines, in order: the files whose paths are known in the context. */
export function fileUsesIn(file: ast.JayveeFile, context: Context): Map<ast.Pipeline, FileUse[]> {
  let blocksLeft = maxInnerBlocks;
  function usesOf(block: ast.Block, around: Context, trail: ast.Block[]): FileUse[] {
    const type = block.type?.ref;
    if (!type || trail.length > maxNesting || (trail.length > 0 && blocksLeft-- <= 0)) return [];
    const here = [...trail, block];
    if (type.kind === 'composite') {
      const inside = contextInside(block, around);
      return innerChainOf(type).flatMap((inner) => usesOf(inner, inside, here));
    }
    return descriptionOf(type).files.flatMap(({ property, access }) => {
      const name = here.map((each) => each.name).join('/');
      return [propertiesOf(block, around)[property]]
        .flat()
        .flatMap((path) =>
          typeof path === 'string' && path ? { block: here[0]!, name, property, access, path } : [],
        );
    });
  }
  const pipelines = file.elements.filter((element) => element.$type === 'Pipeline');
  return new Map(
    pipelines.map((pipeline) => [
      pipeline,
      blocksOf(pipeline).flatMap((block) => usesOf(block, context, [])),
    ]),
  );
}

/** Those that the text alone tells. */
export const staticFileUsesIn = memoize((file: ast.JayveeFile) => fileUsesIn(file, staticContext));

/**
 * For each pipeline, the files that its loaders must not write, by `identify`: what it reads itself, and what an
 * earlier one read. A file that one pipeline writes and a later one reads is handed on, and is nobody's source.
 */
export function* sourcesOfEach(
  usesByPipeline: Map<ast.Pipeline, FileUse[]>,
  identify: (path: string) => string,
): Generator<{ pipeline: ast.Pipeline; uses: FileUse[]; sources: ReadonlyMap<string, FileUse> }> {
  const sources = new Map<string, FileUse>();
  const written = new Set<string>();
  for (const [pipeline, uses] of usesByPipeline) {
    const filesOf = (wanted: FileUse['access']): [string, FileUse][] =>
      uses.filter(({ access }) => access === wanted).map((use) => [identify(use.path), use]);
    const read = filesOf('read').filter(([file]) => !sources.has(file));
    for (const [file, use] of read) sources.set(file, use);
    yield { pipeline, uses, sources };
    for (const [file] of read) if (written.has(file)) sources.delete(file);
    for (const [file] of filesOf('write')) written.add(file);
  }
}

export interface OverwrittenSource {
  pipeline: ast.Pipeline;
  writer: FileUse;
  message: string;
}

export function* overwrittenSources(
  usesByPipeline: Map<ast.Pipeline, FileUse[]>,
  identify: (path: string) => string,
): Generator<OverwrittenSource> {
  for (const { pipeline, uses, sources } of sourcesOfEach(usesByPipeline, identify))
    for (const writer of uses.filter(({ access }) => access === 'write')) {
      const reader = sources.get(identify(writer.path));
      if (reader) yield { pipeline, writer, message: overwriteMessage(writer.path, reader.block.name) };
    }
}
