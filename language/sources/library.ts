import { librarySources } from '../generated/library.ts';
import { parseSource, type Source } from './source.ts';

const parsed = new Map<string, Source>();
let filesByName: Map<string, string[]> | undefined;

function libraryFile(file: string): Source {
  const source = parsed.get(file) ?? parseSource(librarySources[file]!, file, 'library');
  parsed.set(file, source);
  return source;
}

/** The whole standard library. It is parsed once, and shared by all models. */
export const libraryFiles = (): Source[] => Object.keys(librarySources).map(libraryFile);

/** Only the files that publish this name, so that a run does not pay for parsing the others. */
export function libraryFilesWith(name: string): Source[] {
  if (!filesByName) {
    filesByName = new Map();
    for (const [file, text] of Object.entries(librarySources))
      for (const [, published] of text.matchAll(/^publish (?:builtin |composite )?\w+ (\w+)/gm))
        filesByName.set(published!, [...(filesByName.get(published!) ?? []), file]);
  }
  return filesByName.get(name)?.map(libraryFile) ?? [];
}
