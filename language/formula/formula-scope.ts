import { columnFlowOf } from '../blocks/column-flow.ts';
import type * as ast from '../generated/ast.ts';
import { declaredProperties } from '../model/block-type.ts';
import { typeOf } from '../model/value-type.ts';
import type { Syntax } from '../syntax/syntax.ts';
import { primitiveOf } from '../types/type.ts';
import { columnsByPort } from './formula-of.ts';
import type { FormulaScope } from './translate.ts';

/** The scope of a formula `in` a TableTransformer, or in a new one that comes `after` a block. */
export function formulaScope(block: ast.Block, place: 'in' | 'after', syntax: Syntax): FormulaScope {
  const columns = columnFlowOf(block)[place === 'in' ? 'input' : 'output'];
  const ports = (place === 'in' && columnsByPort(block)) || [];
  const graph = block.$container;
  const properties = graph.$type === 'Pipeline' ? [] : [...declaredProperties(graph).values()];
  return {
    syntax,
    columns: columns && new Map(columns.map(({ name, type }) => [name, type.primitive])),
    inputs: [...ports].flatMap(([{ name, type: reference }, column]) => {
      const type = primitiveOf(typeOf(reference));
      return type && name ? { column, name, type } : [];
    }),
    properties: new Map(
      properties.flatMap(({ name, type: reference }) => {
        const type = primitiveOf(typeOf(reference));
        return type ? [[name, type] as const] : [];
      }),
    ),
  };
}
