import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { sourceOf } from '../sources/source.ts';

export type Named =
  | ast.Definition
  | ast.Pipeline
  | ast.Block
  | ast.BlockTypePort
  | ast.PropertyDefinition
  | ast.TransformPort
  | ast.ValueTypeProperty;

export type Kind = Named['$type'];

/** Several elements may share a name: of different kinds, or by mistake. */
export type NameTable = ReadonlyMap<string, readonly Named[]>;

export const kindNames: Record<Kind, string> = {
  Pipeline: 'pipeline',
  Block: 'block',
  BlockTypeDefinition: 'block type',
  BlockTypePort: 'port',
  ConstraintDefinition: 'constraint',
  ConstraintTypeDefinition: 'constraint type',
  IoTypeDefinition: 'IO type',
  PropertyDefinition: 'property',
  TransformDefinition: 'transform',
  TransformPort: 'port',
  ValueTypeDefinition: 'value type',
  ValueTypeProperty: 'property',
};

export const allKinds = Object.keys(kindNames) as Kind[];

export const isNamed = (node: AstNode): node is Named => node.$type in kindNames;

function tableOf(entries: Iterable<readonly [string | undefined, Named | undefined]>): NameTable {
  const table = new Map<string, Named[]>();
  for (const [name, element] of entries) {
    if (name === undefined || !element) continue;
    const known = table.get(name);
    if (known) known.push(element);
    else table.set(name, [element]);
  }
  return table;
}

function membersOf(node: AstNode): readonly AstNode[] {
  switch (node.$type) {
    case 'JayveeFile':
    case 'Pipeline':
    case 'BlockTypeDefinition':
    case 'ValueTypeDefinition':
      return (node as ast.Pipeline).elements;
    case 'TransformDefinition':
      return (node as ast.TransformDefinition).ports;
    case 'ConstraintTypeDefinition':
      return (node as ast.ConstraintTypeDefinition).properties;
    default:
      return [];
  }
}

const tableIn = memoize((node: AstNode) =>
  tableOf(
    membersOf(node)
      .filter(isNamed)
      .map((member) => [member.name, member]),
  ),
);

/** What a node itself declares. None if it opens no scope. */
export const namesIn = (node: AstNode): NameTable | undefined =>
  membersOf(node).length > 0 ? tableIn(node) : undefined;

/** Without `as`, a statement publishes the name of the original definition. */
export const publishedName = (statement: ast.Publication): string | undefined =>
  statement.alias ?? statement.target?.ref?.name;

/** What a file publishes. */
export const publishedIn = memoize((file: ast.JayveeFile): NameTable => {
  const entries = file.elements.map((element) => {
    if (element.$type === 'Publication') return [publishedName(element), element.target?.ref] as const;
    const isPublished = element.$type !== 'Import' && element.$type !== 'Pipeline' && element.published;
    return isPublished ? ([element.name, element] as const) : ([undefined, undefined] as const);
  });
  return tableOf(entries);
});

/** The file that a `use` leads to, if it could be read. */
export const importedFile = (statement: ast.Import): ast.JayveeFile | undefined =>
  sourceOf(statement)?.imports.get(statement)?.source?.ast;

export interface ImportedElement {
  /** What it is called in the importing file. */
  name: string;
  element: Named;
  /** None for `*`. */
  entry?: ast.ImportedName;
}

export function importedBy(statement: ast.Import): ImportedElement[] {
  const file = importedFile(statement);
  if (!file) return [];
  const published = publishedIn(file);
  if (statement.wildcard)
    return [...published].flatMap(([name, elements]) => elements.map((element) => ({ name, element })));
  return statement.names.flatMap((entry) => {
    const original = entry.target?.$refText;
    return (published.get(original) ?? []).map((element) => ({
      name: entry.alias ?? original,
      element,
      entry,
    }));
  });
}

/** What all `use` statements of a file bring in. */
export const importedIn = memoize((file: ast.JayveeFile): NameTable => {
  const imports = file.elements.filter((element) => element.$type === 'Import');
  return tableOf(imports.flatMap(importedBy).map(({ name, element }) => [name, element]));
});
