// Where the text of a block names a column.
import { AstUtils, CstUtils, type AstNode } from 'langium';
import { columnFlowOf } from '../blocks/column-flow.ts';
import { primitiveType, type ValueType } from '../blocks/column.ts';
import * as ast from '../generated/ast.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { declaredTypeAt, formulaHolderOf } from '../model/formula.ts';
import { spanOver } from '../tokens.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import { isFormulaType, isSummaryType, primitiveOf } from '../types/type.ts';
import { inputOfTexts, makesColumns, takesColumns } from '../view/column-roles.ts';
import type { Span } from '../view/document-view.ts';

export interface ColumnName extends Span {
  name: string;
  node: AstNode;
  block: ast.Block;
  /** The block gives the column this name, as opposed to asking for one that arrives. */
  isMade: boolean;
  /** Where it arrives, if not at the first input. */
  input: string | undefined;
}

interface ColumnInScope {
  name: string;
  /** None for the result of a formula that has a mistake, or whose columns the text does not tell. */
  type: ValueType | undefined;
}

/** The columns that a formula can name, as far as the text tells: those that arrive, and the entries before it. */
export function columnsInScope(block: ast.Block, earlier: readonly ast.NamedEntry[]): ColumnInScope[] {
  const types = new Map<string, ValueType | undefined>(
    columnFlowOf(block).input?.map(({ name, type }) => [name, type]),
  );
  const listed = (): ColumnInScope[] => Array.from(types, ([name, type]) => ({ name, type }));
  for (const { name, value } of earlier) {
    const typed = listed().flatMap(({ name, type }) => (type ? [{ name, type }] : []));
    const primitive = ast.isExpression(value)
      ? primitiveOf(typeOfExpression(value, undefined, typed))
      : undefined;
    types.set(name, primitive && primitiveType(primitive));
  }
  return listed();
}

export function columnNameAt(file: ast.JayveeFile, offset: number): ColumnName | undefined {
  const token = [offset, offset - 1]
    .map((at) => file.$cstNode && CstUtils.findLeafNodeAtOffset(file.$cstNode, at))
    .find((leaf) => leaf && /^(STRING|COLUMN)$/.test(leaf.tokenType.name));
  const node = token?.astNode;
  const assignment = AstUtils.getContainerOfType(node, ast.isPropertyAssignment);
  const block = assignment?.$container.$container;
  const role = node && assignment && roleOf(node, assignment);
  if (!role || !ast.isBlock(block)) return undefined;
  const name = ast.isTextLiteral(node) ? node.value : (node as ast.NamedEntry).name;
  const input = ast.isTextLiteral(node) ? inputOfTexts(definitionOfProperty(assignment)) : undefined;
  return { ...spanOver(token), name, node, block, isMade: role === 'made', input };
}

function roleOf(node: AstNode, assignment: ast.PropertyAssignment): 'made' | 'used' | undefined {
  if (ast.isColumnReference(node)) return 'used';
  if (ast.isColumnDeclaration(node)) return 'made';
  const property = definitionOfProperty(assignment);
  const made = makesColumns(property) ? 'made' : undefined;
  const role = takesColumns(property) ? 'used' : made;
  if (ast.isNamedEntry(node)) return role;
  if (!ast.isTextLiteral(node) || formulaHolderOf(node)) return undefined;
  const { $container: around } = node;
  // `{ "Old": "New" }`
  if (ast.isNamedEntry(around)) return inputOfTexts(property) ? 'used' : made;
  return around === assignment || ast.isCollectionLiteral(around) ? role : undefined;
}

/** None where the text does not tell. */
export function typeOfColumn({ name, node, block, isMade, input }: ColumnName): ValueType | undefined {
  const entry = AstUtils.getContainerOfType(node, ast.isNamedEntry);
  const type = entry && declaredTypeAt(entry);
  const entries = entry && isFormulaType(type) && !isSummaryType(type) ? entry.$container.entries : [];
  const columns = input
    ? columnFlowOf(block).inputs.find((table) => table.input === input)?.columns
    : isMade && entries.length === 0
      ? columnFlowOf(block).output
      : columnsInScope(block, entries.slice(0, (entry?.$containerIndex ?? 0) + Number(isMade)));
  return columns?.find((column) => column.name === name)?.type;
}
