import {
  AstUtils,
  DocumentState,
  TextDocument,
  URI,
  type AstNode,
  type LangiumCoreServices,
  type LangiumDocument,
} from 'langium';
import type { ColumnEffects } from '../blocks/column-effect.ts';
import type { Import, JayveeFile } from '../generated/ast.ts';
import { parseText, type JayveeParseResult } from '../grammar/parser.ts';
import type { Diagnostic } from '../validation/diagnostic.ts';
import type { Origin } from '../view/document-view.ts';

/** One parsed text, with the files that it can see. It does not change once it is loaded. */
export interface Source {
  /** For the library and extensions, only a file name. */
  path: string | undefined;
  text: string;
  origin: Origin;
  ast: JayveeFile;
  document: LangiumDocument<JayveeFile>;
  parsed: JayveeParseResult;
  /** Where each `use` leads. */
  imports: Map<Import, ImportTarget>;
  extensions: readonly Source[];
  library: Library;
  /** Those that the extensions give. */
  columnEffects?: ColumnEffects | undefined;
  /** The library's own files are not validated, and have none. */
  diagnostics: Diagnostic[];
}

/** The standard library. Its files are parsed when they are first asked for, and shared by all models. */
export interface Library {
  files(): Source[];
  /** Only those that publish this name, so that a run does not pay for parsing the others. */
  filesWith(name: string): Source[];
}

export interface ImportTarget {
  path: string;
  source?: Source;
  /** With `cycle`, there may be a source too: one that leads on into a cycle. */
  fault?: 'absent' | 'not-jayvee' | 'cycle' | 'too-deep';
  /** Why reading it failed. */
  reason?: string;
}

const sources = new WeakMap<AstNode, Source>();

/** The services and the library are handed in, since both are built on sources. See `parseSource`. */
export function createSource(
  { text, path, origin, library }: Pick<Source, 'text' | 'path' | 'origin' | 'library'>,
  services: LangiumCoreServices,
): Source {
  const parsed = parseText(text, services);
  const uri = uriOf(path, origin);
  const document: LangiumDocument<JayveeFile> = {
    uri,
    textDocument: TextDocument.create(uri.toString(), 'jayvee', 0, text),
    parseResult: parsed,
    references: [],
    // References resolve when they are first asked for.
    state: DocumentState.Validated,
  };
  const ast = Object.assign(parsed.value, { $document: document });
  const source: Source = {
    path,
    text,
    origin,
    ast,
    document,
    parsed,
    imports: new Map(),
    extensions: [],
    library,
    diagnostics: [],
  };
  sources.set(ast, source);
  return source;
}

function uriOf(path: string | undefined, origin: Origin): URI {
  if (origin === 'library' || origin === 'extension')
    return URI.from({ scheme: `jayvee-${origin}`, path: `/${path}` });
  return path === undefined ? URI.parse('untitled:/untitled.jv') : URI.file(path);
}

/** None for a node that was built in code. */
export const sourceOf = (node: AstNode): Source | undefined => sources.get(AstUtils.findRootNode(node));

export const isFromLibrary = (node: AstNode): boolean => sourceOf(node)?.origin === 'library';

/** Parts of such a node may be lost, so none count as missing. */
export function hasSyntaxError(node: AstNode): boolean {
  const offsets = sourceOf(node)?.parsed.brokenAt ?? [];
  const cst = node.$cstNode;
  return offsets.length > 0 && cst !== undefined && firstFrom(offsets, cst.offset) < cst.end;
}

/** The first of the sorted numbers that is not below `least`. */
function firstFrom(sorted: number[], least: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return sorted[low] ?? Infinity;
}
