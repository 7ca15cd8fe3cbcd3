import { AstUtils } from 'langium';
import { applyEdits } from '../edit/text/text-edits.ts';
import * as ast from '../generated/ast.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { assignmentOf, declaredProperties } from '../model/block-type.ts';
import { inputsOf, resultOf } from '../model/transform.ts';
import { typeOf } from '../model/value-type.ts';
import { sourceOf } from '../sources/source.ts';
import { isWhole, spanOfValue, spanOver, writtenValueOf } from '../tokens.ts';
import { primitiveOf } from '../types/type.ts';
import type { FormulaInput } from './as-transform.ts';
import { columnReference } from './column-reference.ts';
import { withColumnsAs } from './column-spelling.ts';

export function transformOf(block: ast.Block): ast.TransformDefinition | undefined {
  const value = assignmentOf(block, 'uses')?.value;
  return ast.isNameReference(value) && ast.isTransformDefinition(value.target?.ref)
    ? value.target.ref
    : undefined;
}

/** The column that feeds each input of a TableTransformer's transform, if the text tells them all. */
function columnsByPort(block: ast.Block): Map<ast.TransformPort, string> | undefined {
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

export function inputsOfTransformer(block: ast.Block): FormulaInput[] {
  return [...(columnsByPort(block) ?? [])].flatMap(([{ name, type: reference }, column]) => {
    const type = primitiveOf(typeOf(reference));
    return type && name ? { column, name, type } : [];
  });
}

/** The formula of a property or entry as the formula box shows it: with plain names where nothing else is meant. */
export function shownFormula(holder: ast.PropertyAssignment | ast.NamedEntry): string {
  const { source, offset } = writtenValueOf(holder);
  if (!ast.isExpression(holder.value)) return source;
  const composite = AstUtils.getContainerOfType(holder, ast.isBlockTypeDefinition);
  const spell = (name: string): string =>
    composite && declaredProperties(composite).has(name) ? quotedColumn(name) : columnReference(name);
  return withColumnsAs(source, offset, holder.value, spell);
}
