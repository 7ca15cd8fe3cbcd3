import * as ast from '../generated/ast.ts';
import { hasCall } from '../model/expression.ts';
import { inputsOf, outputOf, resultOf } from '../model/transform.ts';
import { fieldsOf, typeOf } from '../model/value-type.ts';
import { walk } from '../model/walk.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import { builtinTypes, primitiveOf } from '../types/type.ts';
import type { Context } from './context.ts';
import { compileExpression, evaluate } from './expression.ts';
import { INVALID, MISSING, type Cell, type Compiled, type SheetRow } from './values.ts';

export const cellAt =
  (position: number): Compiled<readonly Cell[]> =>
  (cells) =>
    cells[position];

/** Makes a result `INVALID` unless it is of the primitive type, or `MISSING`. */
function fitting<Input>(compute: Compiled<Input>, primitive: Primitive | undefined): (input: Input) => Cell {
  if (!primitive) return () => INVALID;
  const fits = primitives[primitive].holds;
  return (input) => {
    const value = compute(input);
    // Comparing with 0 also catches -0, which a database would store as such.
    if (value === 0) return fits(value) ? 0 : INVALID;
    if (typeof value === 'bigint' && primitive === 'decimal') return Number(value);
    if (fits(value)) return value as Cell;
    return value === MISSING ? MISSING : INVALID;
  };
}

/**
 * The function from the cells of the `from` ports to the result. The constraints of the `to` type are
 * not checked here: see `constraintsOf`.
 */
export function compileTransform(
  transform: ast.TransformDefinition,
  context: Context,
  mode: 'strict' | 'nullable',
): (inputs: readonly Cell[]) => Cell {
  const inputs: readonly unknown[] = inputsOf(transform);
  const result = resultOf(transform);
  const type = typeOf(outputOf(transform)?.type);
  const read = (port: unknown): Compiled<readonly Cell[]> | undefined =>
    inputs.includes(port) ? cellAt(inputs.indexOf(port)) : undefined;
  let rows = 0;
  const compiled = compileExpression(result, { context, read, mode, rowNumber: () => rows });
  const compute = fitting(compiled, primitiveOf(type));
  if (!hasCall(result)) return compute;
  return (cells) => {
    rows++;
    return compute(cells);
  };
}

/** The names in `line . "Name"`, where they do not depend on the row. */
export function headerNamesOf(transform: ast.TransformDefinition, context: Context): string[] {
  const names = new Set<string>();
  walk(transform, (node) => {
    const name = ast.isBinaryExpression(node) && node.operator === '.' && evaluate(node.right, context);
    if (typeof name === 'string') names.add(name);
  });
  return [...names];
}

/** The function from a sheet's row to its cells, in the order of the row type's properties. */
export function compileRowTransform(
  transform: ast.TransformDefinition,
  context: Context,
  header: SheetRow['cells'] | undefined,
): (cells: SheetRow['cells']) => Cell[] {
  const positions = new Map<string, number>();
  for (const [position, name] of header?.entries() ?? [])
    if (name !== undefined && !positions.has(name)) positions.set(name, position);
  const result = resultOf(transform);
  const type = typeOf(outputOf(transform)?.type);
  const assigned = result?.$type === 'RowLiteral' ? result.fields : [];
  const [line] = inputsOf(transform).filter((port) => typeOf(port.type) === builtinTypes.SheetRow);
  const read = (port: unknown): Compiled<SheetRow> | undefined => (port === line ? (row) => row : undefined);
  let rows = 0;
  const columns = ((type?.kind === 'user' && fieldsOf(type)) || []).map((field) => {
    const expression = assigned.findLast(({ name }) => name === field.name)?.expression;
    const compiled = compileExpression<SheetRow>(expression, {
      context,
      read,
      mode: 'nullable',
      rowNumber: () => rows,
    });
    return fitting(compiled, primitiveOf(field.type));
  });
  const row: SheetRow = { cells: [], header: positions };
  const compute = (column: (typeof columns)[number]): Cell => column(row);
  return (cells) => {
    row.cells = cells;
    rows++;
    return columns.map(compute);
  };
}
