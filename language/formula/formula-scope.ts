import { columnFlowOf } from '../blocks/column-flow.ts';
import type { TableColumn } from '../blocks/column.ts';
import type * as ast from '../generated/ast.ts';
import { assignmentOf, declaredProperties } from '../model/block-type.ts';
import type { Graph } from '../model/graph.ts';
import { typeOf } from '../model/value-type.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import type { Primitive } from '../types/primitives.ts';
import { isFormulaType, isSummaryType, primitiveOf } from '../types/type.ts';
import { columnTypesOf, type FormulaScope } from './read-formula.ts';

/** The scope of a formula in a block of the graph that gets these columns. */
export function formulaScope(graph: Graph, columns: readonly TableColumn[] | undefined): FormulaScope {
  const properties = graph.$type === 'Pipeline' ? [] : [...declaredProperties(graph).values()];
  return {
    columns: columns && new Map(columns.map(({ name, type }) => [name, type.primitive])),
    properties: new Map(
      properties.flatMap(({ name, type: reference }) => {
        const type = primitiveOf(typeOf(reference));
        return type ? [[name, type] as const] : [];
      }),
    ),
  };
}

/** For a calculation, where a plain name means the column even if the composite has a property of that name. */
export const withColumnsFirst = (scope: FormulaScope): FormulaScope => ({
  ...scope,
  properties: new Map([...scope.properties].filter(([name]) => !scope.columns?.has(name))),
});

/** In a named list, a formula sees the columns of those before it. A total does not. */
export const withColumn = (scope: FormulaScope, name: string, type: Primitive | undefined): FormulaScope =>
  scope.isTotal
    ? scope
    : {
        ...scope,
        columns: scope.columns && new Map(scope.columns).set(name, type),
      };

export const typeInScope = (
  formula: ast.PropertyValue | undefined,
  scope: FormulaScope,
): Primitive | undefined =>
  formula?.$type === 'RuntimeParameter'
    ? undefined
    : primitiveOf(typeOfExpression(formula, undefined, columnTypesOf(scope.columns)));

export function entriesOf(block: ast.Block, property: string): ast.NamedEntry[] {
  const value = assignmentOf(block, property)?.value;
  return value?.$type === 'NamedList' ? value.entries : [];
}

/** The scope of a block's formula: a property's whole value, or the entry at this place in it. */
export function scopeOfProperty(block: ast.Block, property: string, entry = 0): FormulaScope {
  const type = block.type?.ref && typeOf(declaredProperties(block.type.ref).get(property)?.type);
  const isTotal = isSummaryType(type?.kind === 'named-list' ? type.element : type);
  let scope: FormulaScope = { ...formulaScope(block.$container, columnFlowOf(block).input), isTotal };
  for (const { name, value } of entriesOf(block, property).slice(0, entry))
    scope = withColumn(scope, name, typeInScope(value, scope));
  return { ...scope, gives: isFormulaType(type) ? type.gives : undefined };
}
