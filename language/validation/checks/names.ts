import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast.ts';
import { startsLikeCell } from '../../grammar/words.ts';
import { kindNames, namesIn } from '../../scope/names.ts';
import { at } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';

const declaresNoName = new Set(['PropertyAssignment', 'RowField', 'ColumnDeclaration']);

/** The property in which a node brings a new name into being. */
export function declaredNameOf(node: AstNode): { key: 'name' | 'alias'; name: string } | undefined {
  const { name, alias } = node as { name?: string; alias?: string };
  if (alias !== undefined) return { key: 'alias', name: alias };
  return name === undefined || declaresNoName.has(node.$type) ? undefined : { key: 'name', name };
}

export function checkSpelling(node: AstNode, { report }: Validation): void {
  const declared = declaredNameOf(node);
  if (!declared || !startsLikeCell(declared.name)) return;
  const message = `"${declared.name}" starts like a cell, such as B12, so Jayvee's own interpreter cannot read it. Make the letter before the digit a small one, or put _ there.`;
  report('cell-like-name', message, at(node as ast.ImportedName & ast.Block, declared.key));
}

function checkUniqueNames(scope: ast.JayveeFile | ast.Pipeline, { report }: Validation): void {
  for (const [name, elements] of namesIn(scope) ?? []) {
    if (elements.length === 1) continue;
    const byKind = Map.groupBy(elements, (element) => element.$type);
    for (const element of elements) {
      const other = [...byKind.keys()].find((kind) => kind !== element.$type);
      if (byKind.get(element.$type)!.length > 1)
        report(
          'duplicate-name',
          `More than one ${kindNames[element.$type]} is called "${name}". Rename one of them.`,
          at(element, 'name'),
        );
      else
        report(
          'shared-name',
          `"${name}" is also the name of a ${kindNames[other!]}. Jayvee allowed that only up to release 0.4.`,
          at(element, 'name'),
        );
    }
  }
}

export const nameChecks: Checks = { JayveeFile: checkUniqueNames, Pipeline: checkUniqueNames };
