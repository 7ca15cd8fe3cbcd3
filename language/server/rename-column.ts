import { columnFlowOf } from '../blocks/column-flow.ts';
import { ChangeRefused, type TextEdit } from '../edit/change.ts';
import { planChange } from '../edit/edit.ts';
import { applyEdits } from '../edit/text/text-edits.ts';
import * as ast from '../generated/ast.ts';
import { assignmentOf } from '../model/block-type.ts';
import { blocksOf, graphsOf } from '../model/graph.ts';
import { parse, type Model } from '../parse.ts';
import { stringLiteral } from '../print/literals.ts';
import { isError } from '../validation/diagnostic.ts';
import { columnNameAt, type ColumnName } from './column-names.ts';

/** The column whose name a block gives at the offset. For a mere use of one, the reason is thrown. */
export function renamableColumnAt(model: Model, offset: number): ColumnName | undefined {
  const column = columnNameAt(model.ast, offset);
  if (column && !column.isMade)
    throw new ChangeRefused(`"${column.name}" is only used here. Rename it where the column gets its name.`);
  return column;
}

async function editsOfUses(model: Model, block: ast.Block, from: string, to: string): Promise<TextEdit[]> {
  const graph = block.$container.name;
  return (await planChange(model, { op: 'renameColumnUses', graph, block: block.name, from, to })).edits;
}

const problemsIn = ({ diagnostics }: Model): string[] =>
  diagnostics
    .filter((problem) => isError(problem) || problem.code === 'unknown-column')
    .map(({ message }) => message);

/** Renames a column where it is made, and where later formulas and blocks use it. */
export async function renameColumn(model: Model, column: ColumnName, name: string): Promise<TextEdit[]> {
  const { block, from, to } = column;
  if (name === column.name) return [];
  if (columnFlowOf(block).output?.some((other) => other.name === name))
    throw new ChangeRefused(`The table already has a column "${name}". Choose another name.`);
  const insert = stringLiteral(name, model.text[from] === "'" ? "'" : '"');
  const edits = [{ from, to, insert }, ...(await editsOfUses(model, block, column.name, name))].sort(
    (a, b) => a.from - b.from,
  );

  // Such as a use inside a composite, which other blocks of that type share.
  const [before, after] = [
    problemsIn(model),
    problemsIn(await parse(applyEdits(model.text, edits), model.options)),
  ];
  if (after.length > before.length)
    throw new ChangeRefused(
      `The new name would break something. ${after.find((message) => !before.includes(message)) ?? after[0]}`,
    );
  return edits;
}

/** A property of a row's value type is a column in each table of that type. Gives the edits of its uses there. */
export async function renameUsesOfField(
  model: Model,
  field: ast.ValueTypeProperty,
  name: string,
): Promise<TextEdit[]> {
  const edits: TextEdit[] = [];
  for (const block of graphsOf(model.ast).flatMap((graph) => blocksOf(graph))) {
    const columns = assignmentOf(block, 'columns')?.value;
    if (ast.isNameReference(columns) && columns.target.ref === field.$container)
      edits.push(...(await editsOfUses(model, block, field.name, name)));
  }
  return edits;
}
