import type * as ast from '../../generated/ast.ts';
import { maxNesting } from '../../grammar/limits.ts';
import { repeated } from '../../repeated.ts';
import { importedBy, namesIn, publishedName, type Named } from '../../scope/names.ts';
import { isError } from '../diagnostic.ts';
import { at } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';

function checkImport(statement: ast.Import, { source, report }: Validation): void {
  const { path } = statement;
  const target = source.imports.get(statement);
  const error = target?.source?.diagnostics.find(isError);
  if (target?.fault === 'absent') {
    const message = target.reason
      ? `"${path}" cannot be read: ${target.reason}`
      : `There is no file "${path}". The path starts at this file's folder.`;
    report('import-absent', message, at(statement, 'path'));
  } else if (target?.fault === 'not-jayvee')
    report(
      'import-absent',
      `Only Jayvee files can be imported, so the path must end in ".jv".`,
      at(statement, 'path'),
    );
  else if (target?.fault === 'cycle')
    report(
      'import-cycle',
      `"${path}" leads into a circle of files that import each other, or to this file itself.`,
      statement,
    );
  else if (target?.fault === 'too-deep')
    report(
      'limit',
      `Imports lead through more than ${maxNesting} files from here, which is the limit.`,
      statement,
    );
  else if (error)
    report(
      'import-has-errors',
      `"${path}" has errors. The first is on line ${error.range.start.line + 1}: ${error.message}`,
      at(statement, 'path'),
    );

  for (const entry of repeated(statement.names, ({ target }) => target?.$refText).flat())
    report(
      'duplicate-name',
      `"${entry.target.$refText}" is in this list more than once.`,
      at(entry, 'target'),
    );
}

function checkImportedNames(file: ast.JayveeFile, { source, report }: Validation): void {
  const twice = new Set(
    repeated(source.imports.keys(), (statement) => source.imports.get(statement)!.path).flat(),
  );
  for (const statement of twice)
    report(
      'import-twice',
      'This file is imported more than once. Join the `use` statements into one.',
      at(statement, 'path'),
    );

  const taken = new Map<string, { by: ast.Import | ast.ImportedName; original: string | undefined }>();
  for (const statement of source.imports.keys()) {
    if (twice.has(statement)) continue;
    for (const { name, entry } of importedBy(statement)) {
      const earlier = taken.get(name);
      const original = entry?.target.$refText;
      taken.set(name, { by: entry ?? statement, original });
      const isRepeatedEntry = earlier?.by.$container === statement && earlier.original === original;
      if (earlier && earlier.by !== (entry ?? statement) && !isRepeatedEntry)
        report(
          'duplicate-name',
          `"${name}" is imported already. Give one of the two another name with \`as\`.`,
          entry ?? statement,
        );
      if (earlier) continue;
      for (const local of namesIn(file)?.get(name) ?? [])
        report(
          'duplicate-name',
          `"${name}" is also imported from "${statement.path}". Rename one of the two.`,
          at(local, 'name'),
        );
    }
  }
}

function checkPublications(file: ast.JayveeFile, { report }: Validation): void {
  const statements = file.elements.filter((element) => element.$type === 'Publication');
  const byName = Map.groupBy(statements, publishedName);
  const isPublished = (element: Named | undefined): boolean =>
    element?.$container === file && 'published' in element && element.published;
  for (const statement of statements) {
    const { alias, target } = statement;
    if (isPublished(target?.ref))
      report('published-twice', `"${target.$refText}" is published already, by its definition.`, statement);
    else if (
      alias !== undefined &&
      (byName.get(alias)!.length > 1 || namesIn(file)?.get(alias)?.some(isPublished))
    )
      report(
        'published-twice',
        `This file publishes "${alias}" already. Choose another name.`,
        at(statement, 'alias'),
      );
  }
}

export const importChecks: Checks = {
  Import: checkImport,
  JayveeFile(file, validation) {
    checkImportedNames(file, validation);
    checkPublications(file, validation);
  },
};
