import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { isFromLibrary, sourceOf } from '../sources/source.ts';
import { declaredProperties } from './block-type.ts';
import { tagOf, tagsOf } from './documentation.ts';
import { inputsOf } from './inputs.ts';
import { declarationBehind } from './redeclaration.ts';

/** What a block type's tags say that it does. Whoever needs to know that asks this, and never the type's name. */
export interface BlockDescription {
  /** Whether the library carries it out, and not an extension. */
  isLibrary: boolean;
  /** It is the library's, and Jayvee does not have it. */
  studioOnly: boolean;
  /** What it gives for a sample is not a sample of what it gives, so a preview needs its whole input. */
  wholeTable: boolean;
  /** More than one pipe can enter it. */
  severalInputs: boolean;
  /** The properties that hold paths: those in `effects`, and those with a control for a file. */
  files: { property: string; access: FileAccess }[];
  /** The properties whose values are never shown. */
  secrets: string[];
  /** All that it touches. Unknown for a composite, and for an extension's block that does not say. */
  effects?: DeclaredEffects;
}

export type FileAccess = 'read' | 'write';

/** Each names the properties that hold the facts. */
export interface DeclaredEffects {
  reads: { property: string; isFolder: boolean }[];
  /** The server, as a text in which `{name}` stands for a property's value. */
  contacts?: string;
  /** It gives the file at `contacts`, so a preview can read a copy in its place. */
  downloads: boolean;
  /** Without a `property`, it writes to the server. */
  writes: { kind: string; property?: string }[];
  schema?: string;
  table?: string;
  appendsUnless?: string;
}

export const descriptionOf = memoize((written: ast.BlockTypeDefinition): BlockDescription => {
  const type = declarationBehind(written);
  const isLibrary = isFromLibrary(type);
  const effects = effectsOf(type);
  const files = [...declaredProperties(type)].flatMap(([property, definition]) => {
    const control = tagOf(definition, 'control');
    const isAmong = (uses: { property?: string }[] = []): boolean =>
      uses.some((use) => use.property === property);
    if (control === 'save-file' || isAmong(effects?.writes))
      return { property, access: 'write' as FileAccess };
    return control === 'open-file' || isAmong(effects?.reads)
      ? { property, access: 'read' as FileAccess }
      : [];
  });
  const secrets = [...declaredProperties(type).values()].filter(isSecret).map(({ name }) => name);
  const studioOnly = isLibrary && tagOf(type, 'studioOnly') !== undefined;
  const wholeTable = tagOf(type, 'wholeTable') !== undefined;
  const severalInputs = inputsOf(type).length > 1 || inputsOf(type).some(({ many }) => many);
  return { isLibrary, studioOnly, wholeTable, severalInputs, files, secrets, effects };
});

/** Of a type that cannot be found. */
export const noDescription: BlockDescription = {
  isLibrary: false,
  studioOnly: false,
  wholeTable: false,
  severalInputs: false,
  files: [],
  secrets: [],
};

export const isSecret = (property: ast.PropertyDefinition): boolean =>
  tagOf(property, 'control') === 'password' || tagOf(property, 'secret') !== undefined;

/** The names in braces. */
const placeholdersIn = (text: string): string[] =>
  Array.from(text.matchAll(/\{(\w+)\}/g), (match) => match[1]!);

const effectTags = ['reads', 'readsFolder', 'contacts', 'writes', 'schema', 'table', 'appendsUnless'];

/** Unknown too if a tag cannot be understood, since half of the truth would pass for all of it. */
function effectsOf(type: ast.BlockTypeDefinition): DeclaredEffects | undefined {
  const origin = sourceOf(type)?.origin;
  // A file is what its effects are reviewed for, so its own word does not count.
  if (type.kind === 'composite' || (origin !== 'library' && origin !== 'extension')) return undefined;
  const all = (tag: string): readonly string[] => tagsOf(type).get(tag) ?? [];
  const named = effectTags.flatMap(all).flatMap(placeholdersIn);
  let isSound = named.every((name) => declaredProperties(type).has(name)) && all('contacts').length <= 1;
  const propertyIn = (argument: string): string => {
    isSound &&= /^\{\w+\}$/.test(argument);
    return argument.slice(1, -1);
  };
  const [contacts] = all('contacts');
  const effects: DeclaredEffects = {
    reads: [
      ...all('reads').map((argument) => ({ property: propertyIn(argument), isFolder: false })),
      ...all('readsFolder').map((argument) => ({ property: propertyIn(argument), isFolder: true })),
    ],
    contacts,
    downloads: origin === 'library' && all('downloads').length > 0,
    writes: all('writes').map((argument) => {
      const [, kind = '', file] = /^([\w-]+)(?:\s+(.+))?$/.exec(argument) ?? [];
      isSound &&= kind !== '' && Boolean(file ?? contacts);
      return { kind, property: file && propertyIn(file) };
    }),
    schema: all('schema').map(propertyIn)[0],
    table: all('table').map(propertyIn)[0],
    appendsUnless: all('appendsUnless').map(propertyIn)[0],
  };
  return isSound && (origin === 'library' || touchesAnything(effects)) ? effects : undefined;
}

export const touchesAnything = ({ reads, contacts, writes }: DeclaredEffects): boolean =>
  reads.length > 0 || Boolean(contacts) || writes.length > 0;
