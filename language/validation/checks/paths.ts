import * as ast from '../../generated/ast.ts';
import { assignmentOf, definitionOfProperty } from '../../model/block-type.ts';
import { tagOf } from '../../model/documentation.ts';
import { fileAccessOf, overwrittenSources, staticFileUsesIn } from '../../model/file-uses.ts';
import { orHandedOnTo } from '../../model/handed-on.ts';
import { normalPath } from '../../sources/import-path.ts';
import { at, type Report, type Where } from '../report.ts';
import type { Checks } from '../validation.ts';

const escapeMeanings: Record<string, string> = { n: 'a line break', r: 'a line break', t: 'a tab' };

const isPath = orHandedOnTo(
  (property) => fileAccessOf(property) !== undefined || tagOf(property, 'control') === 'archive-entry',
);

/** `written` has its quotes. A backslash that is not doubled never reaches the path. */
function checkBackslashes(written: string, where: Where, report: Report): void {
  const escapes = written.matchAll(/\\(.)/gs).map((match) => match[1]!);
  const lone = [...new Set(escapes)].filter((character) => character !== '\\');
  if (lone.length === 0) return;
  const effects = lone.slice(0, 4).map((character) => {
    const other = 'bfv0'.includes(character) ? 'a control character' : `a plain ${character}`;
    return `\\${character} as ${escapeMeanings[character] ?? other}`;
  });
  const suggestion = written.replace(/^(.)\\{2,}/, '$1//').replaceAll(/\\+/g, '/');
  report(
    'path-escape',
    `A backslash starts an escape, so this path reads ${effects.join(', ')}. Write ${suggestion}, which works on Windows too.`,
    where,
    { suggestion },
  );
}

export const pathChecks: Checks = {
  TextLiteral(literal, { report }) {
    const written = literal.$cstNode?.text ?? '';
    if (!written.includes('\\')) return;
    const owner = literal.$container;
    const property = ast.isPropertyAssignment(owner) ? definitionOfProperty(owner) : owner;
    if (ast.isPropertyDefinition(property) && isPath(property)) checkBackslashes(written, literal, report);
  },
  Import(statement, { source, report }) {
    const where = at(statement, 'path');
    if (where) checkBackslashes(source.text.slice(where.offset, where.end), where, report);
  },
  // A warning, since Jayvee accepts such a file. A run looks again, at the files themselves.
  JayveeFile(file, { report }) {
    for (const { writer, message } of overwrittenSources(staticFileUsesIn(file), normalPath)) {
      const { block, path } = writer;
      const written = block.body?.properties.find(
        ({ value }) => value?.$type === 'TextLiteral' && value.value === path,
      );
      const assignment = assignmentOf(block, writer.property) ?? written;
      report('overwrites-source', message, assignment?.value ?? at(block, 'name'));
    }
  },
};
