import { constraintsOf, rowConstraintsOf } from '../../language/evaluate/constraints.ts';
import type { Context } from '../../language/evaluate/context.ts';
import { compileRowTransform, compileTransform, headerNamesOf } from '../../language/evaluate/transform.ts';
import { isErrorValue, type Evaluated } from '../../language/evaluate/values.ts';
import type * as ast from '../../language/generated/ast.ts';
import { isCellRange } from '../../language/model/cell-range.ts';
import { inputsOf, outputOf, resultOf } from '../../language/model/transform.ts';
import { fieldsOf, typeOf, typeOfDefinition } from '../../language/model/value-type.ts';
import { primitiveOf, typeName, type Type } from '../../language/types/type.ts';
import type { PropertyValue, RowTransform, RowType, Transform } from '../properties.ts';
import type { TableColumn, ValueType } from '../values.ts';

/** A value that no executor could work with. */
export class UnusableValue extends Error {}

/** From the language's value to the one that executors get, which holds no AST. */
export function propertyValueOf(value: Evaluated, context: Context): PropertyValue {
  if (isErrorValue(value)) throw new UnusableValue('Its value cannot be worked out.');
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value instanceof RegExp) return value;
  if (Array.isArray(value)) return value.map((element) => propertyValueOf(element, context));
  if (isCellRange(value)) {
    const { start, end, text } = value;
    const [left, top, right, bottom] = [start.column, start.row, end.column, end.row].map((index) =>
      index === Infinity ? ('*' as const) : index + 1,
    );
    return { kind: 'range', left: left!, top: top!, right: right!, bottom: bottom!, text };
  }
  if ('cells' in value) throw new UnusableValue('A row of a sheet is no value of a property.');
  if (!('$type' in value)) return columnOf(value.name, value.type, context, true);
  if (value.$type === 'TransformDefinition') return transformOf(value, context);
  if (value.$type === 'ValueTypeDefinition') return rowTypeOf(value, context);
  throw new UnusableValue('A block cannot take a constraint.');
}

function columnOf(name: string, type: Type | undefined, context: Context, strict: boolean): TableColumn {
  const valueTypeOf = (known: Type | undefined): ValueType => {
    const primitive = primitiveOf(known);
    if (!known || !primitive)
      throw new UnusableValue(`"${name}" needs a type of text, numbers or true and false.`);
    const base = known.kind === 'user' ? valueTypeOf(known.base) : undefined;
    return { name: typeName(known), primitive, base, constraints: constraintsOf(known, context, strict) };
  };
  return { name, type: valueTypeOf(type) };
}

function transformOf(definition: ast.TransformDefinition, context: Context): Transform | RowTransform {
  const { name } = definition;
  if (resultOf(definition)?.$type === 'RowLiteral') {
    return {
      kind: 'row-transform',
      name,
      headerNames: headerNamesOf(definition, context),
      compile: (header) => compileRowTransform(definition, context, header),
    };
  }
  const portOf = (port: ast.TransformPort | undefined): TableColumn =>
    columnOf(port?.name ?? name, typeOf(port?.type), context, true);
  return {
    kind: 'transform',
    name,
    inputs: inputsOf(definition).map(portOf),
    output: portOf(outputOf(definition)),
    compile: (table) => compileTransform(definition, context, table === 'strict'),
  };
}

function rowTypeOf(definition: ast.ValueTypeDefinition, context: Context): RowType {
  const type = typeOfDefinition(definition);
  const fields = type?.kind === 'user' ? fieldsOf(type) : undefined;
  if (type?.kind !== 'user' || !fields) throw new UnusableValue(`${definition.name} has no properties.`);
  return {
    kind: 'row-type',
    name: type.name,
    columns: fields.map((field) => columnOf(field.name, field.type, context, false)),
    constraints: rowConstraintsOf(type, context),
  };
}
