import type { ImportTarget, Source } from './source.ts';

/** What a file imports, itself or through its imports, whether it could be read or not. */
export function allImports(source: Source): ImportTarget[] {
  const targets = new Set(source.imports.values());
  // The set grows while it is walked.
  for (const target of targets)
    for (const further of target.source?.imports.values() ?? []) targets.add(further);
  return [...targets];
}
