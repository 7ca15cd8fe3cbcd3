import { AstUtils } from 'langium';
import * as ast from '../../generated/ast.ts';
import { maxNesting } from '../../grammar/limits.ts';
import { assignmentOf, definitionOfProperty } from '../../model/block-type.ts';
import { tagOf } from '../../model/documentation.ts';
import { fileAccessOf, overwrittenSources, staticFileUsesIn } from '../../model/file-uses.ts';
import { blocksOf } from '../../model/graph.ts';
import { normalPath } from '../../sources/import-path.ts';
import { at, type Report, type Where } from '../report.ts';
import type { Checks } from '../validation.ts';

const escapeMeanings: Record<string, string> = { n: 'a line break', r: 'a line break', t: 'a tab' };

const pathProperties = new WeakMap<ast.PropertyDefinition, boolean>();

/** A composite's property is a path if it is handed to one. */
function isPath(property: ast.PropertyDefinition | undefined, depth = 0): boolean {
  if (!property || depth > maxNesting) return false;
  if (!pathProperties.has(property)) {
    // For a composite that contains itself.
    pathProperties.set(property, false);
    const isTagged = fileAccessOf(property) !== undefined || tagOf(property, 'control') === 'archive-entry';
    pathProperties.set(
      property,
      isTagged || takersOf(property).some((taker) => isPath(definitionOfProperty(taker), depth + 1)),
    );
  }
  return pathProperties.get(property)!;
}

function takersOf(property: ast.PropertyDefinition): ast.PropertyAssignment[] {
  const owner = property.$container;
  return (ast.isBlockTypeDefinition(owner) ? blocksOf(owner) : [])
    .flatMap(({ body }) => body?.properties ?? [])
    .filter((assignment) =>
      AstUtils.streamAllContents(assignment).some(
        (node) => ast.isNameReference(node) && node.target?.ref === property,
      ),
    );
}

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
