import * as ast from '../generated/ast.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { columnReferencesIn } from '../model/expression.ts';
import { inputsOfBlock } from '../model/inputs.ts';
import { inputOfTexts, makesColumns, takesColumns } from '../view/column-roles.ts';

export type ColumnMention = ast.ColumnReference | ast.TextLiteral | ast.NamedEntry;

export const nameIn = (mention: ColumnMention): string =>
  mention.$type === 'TextLiteral' ? mention.value : mention.name;

export const columnsIn = (value: ast.PropertyValue | undefined): ColumnMention[] =>
  ast.isExpression(value) ? columnReferencesIn(value) : [];

/**
 * Where a block names the columns that it reads, and those that it makes. Its declaration tells which is which.
 * With `input`, it reads only those that arrive there.
 */
export function mentionsIn(
  block: ast.Block,
  input?: string,
): { reads: ColumnMention[]; makes: ColumnMention[] } {
  const reads: ColumnMention[] = [];
  const makes: ColumnMention[] = [];
  const main = inputsOfBlock(block)[0]?.name;
  const read = (mentions: ColumnMention[], at = main): void => {
    if (input === undefined || input === at) reads.push(...mentions);
  };
  for (const assignment of block.body?.properties ?? []) {
    const { value } = assignment;
    const property = definitionOfProperty(assignment);
    const entries = ast.isNamedList(value) ? value.entries : [];
    const texts = (ast.isCollectionLiteral(value) ? value.elements : [value]).filter(ast.isTextLiteral);
    read([...columnsIn(value), ...entries.flatMap((entry) => columnsIn(entry.value))]);
    const other = inputOfTexts(property);
    if (other) read([...texts, ...entries.map((entry) => entry.value).filter(ast.isTextLiteral)], other);
    if (takesColumns(property)) read(other ? entries : [...texts, ...entries]);
    else if (makesColumns(property)) makes.push(...texts, ...entries);
  }
  return { reads, makes };
}
