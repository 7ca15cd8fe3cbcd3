import type { AstNode } from 'langium';
import type { JayveeFile } from '../generated/ast.ts';
import { sourceOf } from '../sources/source.ts';
import { importedIn, namesIn, publishedIn, type Kind, type Named, type NameTable } from './names.ts';

export type OfKind<K extends Kind> = Extract<Named, { $type: K }>;

/** The tables that are visible from a node, from the inside out. With a name, only those that may hold it. */
function* tablesAround(node: AstNode, name?: string): Generator<NameTable | undefined> {
  let outermost = node;
  for (let around: AstNode | undefined = node; around; around = around.$container) {
    yield namesIn(around);
    outermost = around;
  }
  if (outermost.$type === 'JayveeFile') yield importedIn(outermost as JayveeFile);
  const source = sourceOf(outermost);
  if (!source) return;
  for (const extension of source.extensions) yield namesIn(extension.ast);
  for (const file of name === undefined ? source.library.files() : source.library.filesWith(name))
    yield publishedIn(file.ast);
}

export function findIn<K extends Kind>(
  table: NameTable | undefined,
  name: string,
  kinds: readonly K[],
): OfKind<K> | undefined {
  return table?.get(name)?.find((element): element is OfKind<K> => kinds.includes(element.$type as K));
}

/** The innermost element of that name and of a fitting kind, as seen from a node. */
export function lookUp<K extends Kind>(
  from: AstNode,
  name: string,
  kinds: readonly K[],
): OfKind<K> | undefined {
  for (const table of tablesAround(from, name)) {
    const element = findIn(table, name, kinds);
    if (element) return element;
  }
  return undefined;
}

export function allIn<K extends Kind>(
  tables: Iterable<NameTable | undefined>,
  kinds: readonly K[],
): Map<string, OfKind<K>> {
  const visible = new Map<string, OfKind<K>>();
  for (const table of tables)
    for (const name of table?.keys() ?? []) {
      const element = visible.has(name) ? undefined : findIn(table, name, kinds);
      if (element) visible.set(name, element);
    }
  return visible;
}

/** All elements of these kinds that a node can see, by the name that they have there, innermost first. */
export const visibleFrom = <K extends Kind>(from: AstNode, kinds: readonly K[]): Map<string, OfKind<K>> =>
  allIn(tablesAround(from), kinds);
