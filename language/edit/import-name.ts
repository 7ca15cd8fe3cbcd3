import { isImport, type Import } from '../generated/ast.ts';
import { stringLiteral } from '../print/literals.ts';
import { importPath } from '../sources/import-path.ts';
import { spanOf } from '../tokens.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { indentAt, startsLine } from './text/lines.ts';
import { checkMention, checkUnused } from './draft/names.ts';

export function importName(draft: Draft, { name, from }: ChangeOf<'importName'>): void {
  const { ast, text } = draft.model;
  if (!from.endsWith('.jv'))
    throw new ChangeRefused('Names can only be imported from a file that ends in .jv.');
  const statement = importOf(draft, from);
  if (
    statement?.wildcard ||
    statement?.names.some((entry) => (entry.alias ?? entry.target?.$refText) === name)
  )
    return;
  checkUnused(draft, ast, checkMention(name), 'Pipeline');
  const last = statement?.names.at(-1);
  if (!statement || !last)
    return addImport(draft, `use { ${name} } from ${stringLiteral(from, draft.style.quote)};`);
  draft.requireWhole(statement);
  const span = spanOf(last);
  const space = startsLine(text, span.from) ? draft.style.lineEnd + indentAt(text, span.from) : ' ';
  draft.insert(span.to, `,${space}${name}`);
}

/** The `use` that leads to the same file as a path, however it is spelt. */
export function importOf({ model }: Draft, path: string): Import | undefined {
  const resolved = (relative: string): string => importPath(model.options.path, relative);
  return model.ast.elements
    .filter(isImport)
    .find((other) => other.path !== undefined && resolved(other.path) === resolved(path));
}

export function addImport(draft: Draft, source: string): void {
  const file = draft.bodyOf(draft.model.ast);
  file.insert('Import', source, file.last('Import'));
}
