import { AstUtils, type AstNode } from 'langium';
import type { PlacedColumnProblem } from '../../blocks/column-effect.ts';
import { columnFlowOf } from '../../blocks/column-flow.ts';
import * as ast from '../../generated/ast.ts';
import { assignmentOf } from '../../model/block-type.ts';
import { inputsOfBlock } from '../../model/inputs.ts';
import { severityOf } from '../diagnostic.ts';
import { at, type Where } from '../report.ts';
import type { Checks } from '../validation.ts';

/** Where a column's name is written among the nodes, as a text or as the name of an entry. */
function mentionOf({ name, side }: PlacedColumnProblem, nodes: AstNode[]): Where {
  const found = nodes
    .flatMap((node) => AstUtils.streamAst(node).toArray())
    .filter((node) => !side || ast.isNamedEntry(node) === (side === 'name'))
    .find((node) => (ast.isTextLiteral(node) ? node.value : ast.isNamedEntry(node) && node.name) === name);
  return ast.isNamedEntry(found) ? at(found, 'name') : found;
}

export const columnChecks: Checks = {
  Block(block, { report }) {
    const type = block.type.ref;
    if (type?.kind !== 'composite' && !inputsOfBlock(block).some((input) => input.type === 'Table')) return;
    const said = new Set<unknown>();
    for (const problem of columnFlowOf(block).problems) {
      const { code = 'column-mismatch', name, property, suggestion } = problem;
      const isOwn = problem.block === block;
      const value = isOwn && property !== undefined ? assignmentOf(block, property)?.value : undefined;
      const written = (isOwn && problem.where) || mentionOf(problem, value ? [value] : block.body.properties);
      // A composite is sound by itself, so its use is marked, and the message says where to look inside.
      const inside =
        isOwn || severityOf(code) !== 1
          ? ''
          : ` (In "${problem.block.name}", inside ${block.type.$refText}.)`;
      const message = problem.message + inside;
      if (!(isOwn && problem.where) && said.has(message)) continue;
      said.add(message);
      const isAtFault = written && (isOwn || !problem.where);
      report(code, message, written ?? value ?? at(block, 'name'), {
        name,
        suggestion: isAtFault ? suggestion : undefined,
      });
    }
  },
};
