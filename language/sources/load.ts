import type { Import } from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { validate } from '../validation/validate.ts';
import { importPath, normalPath } from './import-path.ts';
import type { ParseOptions } from './parse-options.ts';
import { parseSource } from './parse-source.ts';
import type { ImportTarget, Source } from './source.ts';

const maxCachedFiles = 64;

/** The latest version of imported files and extensions, the one that was used last at the end. */
const cache = new Map<string, { source: Source; checks: ParseOptions['checks'] }>();

function remember(key: string, source: Source, checks?: ParseOptions['checks']): Source {
  cache.delete(key);
  cache.set(key, { source, checks });
  if (cache.size > maxCachedFiles) cache.delete(cache.keys().next().value!);
  return source;
}

const importsIn = (source: Source): Import[] =>
  source.ast.elements.filter(
    (element): element is Import => element.$type === 'Import' && element.path !== undefined,
  );

const sameItems = <T>(left: readonly T[], right: readonly T[], same: (a: T, b: T) => boolean): boolean =>
  left.length === right.length && left.every((item, index) => same(item, right[index]!));

const sameTarget = (a: ImportTarget, b: ImportTarget): boolean =>
  a.source === b.source && a.fault === b.fault && a.reason === b.reason;

function loadExtension(text: string, index: number): Source {
  const key = `extension:${index}`;
  const known = cache.get(key)?.source;
  return remember(
    key,
    known?.text === text ? known : parseSource(text, `extension-${index + 1}.jv`, 'extension'),
  );
}

/**
 * Parses and validates a text and all that it imports. Every import is read anew, so an edit to one reaches
 * its importers, but it is parsed again only if it or something below it has changed.
 */
export async function load(text: string, options: ParseOptions): Promise<Source> {
  const extensions = (options.libraries ?? []).map(loadExtension);
  const loaded = new Map<string, ImportTarget>();
  const route = new Set(options.path === undefined ? [] : [normalPath(options.path)]);

  async function targetsOf(source: Source): Promise<ImportTarget[]> {
    const targets = [];
    for (const statement of importsIn(source))
      targets.push(await targetAt(importPath(source.path, statement.path)));
    return targets;
  }

  async function targetAt(path: string): Promise<ImportTarget> {
    if (route.has(path)) return { path, fault: 'cycle' };
    if (route.size > maxNesting) return { path, fault: 'too-deep' };
    if (!path.endsWith('.jv')) return { path, fault: 'not-jayvee' };
    const target = loaded.get(path) ?? (await read(path));
    loaded.set(path, target);
    return target;
  }

  async function read(path: string): Promise<ImportTarget> {
    let imported: string | undefined;
    try {
      imported = await options.readFile?.(path);
    } catch (error) {
      return { path, fault: 'absent', reason: error instanceof Error ? error.message : String(error) };
    }
    if (imported === undefined) return { path, fault: 'absent' };

    const cached = cache.get(`file:${path}`);
    const known =
      cached?.source.text === imported && cached.checks === options.checks ? cached.source : undefined;
    let source = known ?? parseSource(imported, path, 'import');
    route.add(path);
    const targets = await targetsOf(source);
    route.delete(path);
    const isCurrent =
      known &&
      sameItems([...known.imports.values()], targets, sameTarget) &&
      sameItems(known.extensions, extensions, Object.is);
    if (!isCurrent) source = complete(known ? parseSource(imported, path, 'import') : source, targets);
    remember(`file:${path}`, source, options.checks);
    const fault = targets.find((target) => target.fault === 'cycle' || target.fault === 'too-deep')?.fault;
    return { path, source, fault };
  }

  function complete(source: Source, targets: ImportTarget[]): Source {
    source.extensions = extensions;
    source.columnEffects = options.columnEffects;
    source.imports = new Map(importsIn(source).map((statement, index) => [statement, targets[index]!]));
    source.document.diagnostics = source.diagnostics = validate(source, options.checks);
    return source;
  }

  const source = parseSource(text, options.path, 'file');
  return complete(source, await targetsOf(source));
}
