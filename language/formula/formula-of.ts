import { AstUtils } from 'langium';
import { applyEdits } from '../edit/text/text-edits.ts';
import * as ast from '../generated/ast.ts';
import { assignmentOf } from '../model/block-type.ts';
import { inputsOf, resultOf } from '../model/transform.ts';
import { sourceOf } from '../sources/source.ts';
import { isWhole, spanOfValue, spanOver } from '../tokens.ts';
import { columnReference } from './column-reference.ts';

export function transformOf(block: ast.Block): ast.TransformDefinition | undefined {
  const value = assignmentOf(block, 'uses')?.value;
  return ast.isNameReference(value) && ast.isTransformDefinition(value.target?.ref)
    ? value.target.ref
    : undefined;
}

/** The column that feeds each input of a TableTransformer's transform, if the text tells them all. */
export function columnsByPort(block: ast.Block): Map<ast.TransformPort, string> | undefined {
  const transform = transformOf(block);
  const value = assignmentOf(block, 'inputColumns')?.value;
  const columns = ast.isCollectionLiteral(value) ? value.elements : [value];
  const ports = transform && inputsOf(transform);
  if (ports?.length !== columns.length || !columns.every(ast.isTextLiteral)) return undefined;
  return new Map(ports.map((port, index) => [port, columns[index]?.value ?? '']));
}

/** A TableTransformer's transform with the names of columns in place of its ports. */
export function formulaOf(block: ast.Block): string | undefined {
  const transform = transformOf(block);
  const result = transform && resultOf(transform);
  const columns: Map<unknown, string> | undefined = columnsByPort(block);
  if (!result || !columns || ast.isRowLiteral(result) || !isWhole(result.$container)) return undefined;
  const { from, to } = spanOfValue(result.$container);
  const edits = AstUtils.streamAst(result)
    .filter(ast.isNameReference)
    .flatMap((name) => {
      const column = columns.get(name.target?.ref);
      if (column === undefined) return [];
      const span = spanOver(name.target.$refNode);
      return { from: span.from - from, to: span.to - from, insert: columnReference(column) };
    })
    .toArray()
    .sort((a, b) => a.from - b.from);
  return applyEdits(sourceOf(result)?.text.slice(from, to) ?? '', edits);
}
