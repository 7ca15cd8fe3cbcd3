import { librarySources } from '../generated/library.ts';
import { jayveeServices } from '../services.ts';
import { createSource, type Library, type Source } from './source.ts';

const parsed = new Map<string, Source>();
let filesByName: Map<string, string[]> | undefined;

function libraryFile(path: string): Source {
  const source =
    parsed.get(path) ??
    createSource({ text: librarySources[path]!, path, origin: 'library', library }, jayveeServices());
  parsed.set(path, source);
  return source;
}

export const library: Library = {
  files: () => Object.keys(librarySources).map(libraryFile),
  filesWith(name) {
    if (!filesByName) {
      filesByName = new Map();
      for (const [file, text] of Object.entries(librarySources))
        for (const [, published] of text.matchAll(/^publish (?:builtin |composite )?\w+ (\w+)/gm))
          filesByName.set(published!, [...(filesByName.get(published!) ?? []), file]);
    }
    return filesByName.get(name)?.map(libraryFile) ?? [];
  },
};
