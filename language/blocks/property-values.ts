import { constraintsOf, rowConstraintsOf } from '../evaluate/constraints.ts';
import type { Context } from '../evaluate/context.ts';
import { compileFormula, typeOfFormula } from '../evaluate/formula.ts';
import { propertiesOf } from '../evaluate/properties.ts';
import { compileSummary } from '../evaluate/summary.ts';
import { compileRowTransform, compileTransform, headerNamesOf } from '../evaluate/transform.ts';
import { isErrorValue, type Evaluated, type FormulaValue } from '../evaluate/values.ts';
import type * as ast from '../generated/ast.ts';
import { declaredProperties } from '../model/block-type.ts';
import { isCellRange } from '../model/cell-range.ts';
import { columnReferencesIn, hasCall } from '../model/expression.ts';
import { inputsOf, outputOf, resultOf } from '../model/transform.ts';
import { fieldsOf, typeOf, typeOfDefinition } from '../model/value-type.ts';
import type { ColumnTypes } from '../types/expression-type.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import { builtinTypes, primitiveOf, type Type } from '../types/type.ts';
import { extentOf } from '../validation/report.ts';
import type { PlacedColumnProblem } from './column-effect.ts';
import { primitiveType, type TableColumn, type ValueType } from './column.ts';
import type {
  Formula,
  Properties,
  PropertyValue,
  RowTransform,
  RowType,
  Summary,
  Transform,
} from './properties.ts';

/** A value that no executor could work with. */
export class UnusableValue extends Error {}

/** From the language's value to the one that executors get, which holds no AST. */
export function propertyValueOf(value: Evaluated, context: Context): PropertyValue {
  if (isErrorValue(value)) throw new UnusableValue('Its value cannot be worked out.');
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value instanceof RegExp) return value;
  if (Array.isArray(value)) return value.map((element) => propertyValueOf(element, context));
  if (value instanceof Map)
    return new Map(Array.from(value, ([name, entry]) => [name, propertyValueOf(entry, context)]));
  if ('formula' in value) return (value.isTotal ? summaryOf : formulaOf)(value, context);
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

/** Those that are known in the context, and that an executor could work with. */
export function knownPropertiesOf(block: ast.Block, context: Context): Properties {
  const known: Record<string, PropertyValue> = {};
  const values = propertiesOf(block, context);
  for (const [name, { type }] of declaredProperties(block.type.ref!)) {
    try {
      if (mayBeOf(typeOf(type), values[name])) known[name] = propertyValueOf(values[name], context);
    } catch (error) {
      if (!(error instanceof UnusableValue)) throw error;
    }
  }
  return known;
}

/** While the text has errors, a value may not be of its property's type. */
function mayBeOf(type: Type | undefined, value: Evaluated): boolean {
  if (!type || isErrorValue(value)) return false;
  const primitive = primitiveOf(type);
  if (primitive) return primitives[primitive].holds(value);
  if (type.kind === 'named-list')
    return value instanceof Map && value.values().every((entry) => mayBeOf(type.element, entry));
  if (type.kind !== 'collection') return typeof value === 'object';
  if (Array.isArray(value)) return value.every((element) => mayBeOf(type.element, element));
  // A row type stands for its columns.
  return type.element === builtinTypes.ValuetypeAssignment;
}

/** Compiling a constraint works out its constant parts, and only a run can stop one that never ends. */
const isRun = (context: Context): boolean => context.parameters !== undefined;

const columnNamesIn = ({ formula }: FormulaValue): string[] => [
  ...new Set(columnReferencesIn(formula).map(({ name }) => name)),
];

function formulaOf(value: FormulaValue, context: Context): Formula {
  return {
    kind: 'formula',
    get columns() {
      return columnNamesIn(value);
    },
    typeIn: typingOf(value),
    compile: (columns) => compileFormula(value.formula, columns, context),
  };
}

function summaryOf(value: FormulaValue, context: Context): Summary {
  return {
    kind: 'summary',
    get columns() {
      return columnNamesIn(value);
    },
    typeIn: typingOf(value),
    compile(columns) {
      const { parts, combine } = compileSummary(value.formula, columns, context);
      return {
        parts: parts.map(({ operand, ...part }) =>
          operand ? { ...part, operand: formulaOf({ formula: operand, gives: undefined }, context) } : part,
        ),
        combine,
      };
    },
  };
}

function typingOf(value: FormulaValue): Formula['typeIn'] {
  const problemsIn = (columns: ColumnTypes): [Primitive | undefined, PlacedColumnProblem[]] => {
    const problems: PlacedColumnProblem[] = [];
    const type = typeOfFormula(value, columns, (code, message, where, data) =>
      problems.push({ code, message, where, name: data?.name, suggestion: data?.suggestion }),
    );
    return [type, problems];
  };
  return (columns, report) => {
    const [type, problems] = problemsIn(columns);
    if (problems.length === 0) return type;
    // What is wrong whatever the columns are has its message already.
    const keyOf = ({ code, where }: PlacedColumnProblem): string => `${code} ${extentOf(where)?.offset}`;
    const known = new Set(problemsIn('unknown')[1].map(keyOf));
    for (const problem of problems) if (!known.has(keyOf(problem))) report?.(problem);
    return undefined;
  };
}

function columnOf(name: string, type: Type | undefined, context: Context, strict: boolean): TableColumn {
  const valueTypeOf = (known: Type | undefined): ValueType => {
    const primitive = primitiveOf(known);
    if (!known || !primitive)
      throw new UnusableValue(`"${name}" needs a type of text, numbers, dates or true and false.`);
    if (known.kind !== 'user') return primitiveType(primitive);
    const constraints = isRun(context) ? constraintsOf(known, context, strict) : [];
    return { name: known.name, primitive, base: valueTypeOf(known.base), constraints };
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
    handlesNull: hasCall(resultOf(definition)),
    compile: (table) => compileTransform(definition, context, table),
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
    constraints: isRun(context) ? rowConstraintsOf(type, context) : [],
  };
}
