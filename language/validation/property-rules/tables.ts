import { formatProblem } from '../../dates/date-format.ts';
import type { Evaluated } from '../../evaluate/values.ts';
import * as ast from '../../generated/ast.ts';
import { listed } from '../../listed.ts';
import { inputsOf, outputOf, resultOf } from '../../model/transform.ts';
import { typeOf } from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { builtinTypes, type Column } from '../../types/type.ts';
import { atLeast, type PropertyProblem, type PropertyRules } from './property-rule.ts';

const isColumn = (value: Evaluated): value is Column =>
  typeof value === 'object' && value !== null && !('$type' in value) && 'type' in value;

function* uniqueColumns(columns: Evaluated[]): Iterable<PropertyProblem> {
  const names = columns.map((column) => (isColumn(column) ? column.name : undefined));
  for (const index of repeated(names.keys(), (position) => names[position]).flat())
    yield { property: 'columns', index, message: `More than one column is called "${names[index]}".` };
}

function* usableFormats(formats: string[]): Iterable<PropertyProblem> {
  for (const [index, format] of formats.entries()) {
    const message = formatProblem(format, 'read');
    if (message) yield { property: 'dateFormats', index, message };
  }
}

function* rowReader(
  rowType: ast.ValueTypeDefinition,
  transform: ast.TransformDefinition,
): Iterable<PropertyProblem> {
  const property = 'parseWith';
  const output = outputOf(transform)?.type?.target?.ref;
  const result = resultOf(transform);
  const inputs = inputsOf(transform).map((port) => typeOf(port.type) ?? builtinTypes.SheetRow);
  if (output && output !== rowType)
    yield {
      property,
      message: `"${transform.name}" gives ${output.name}, but the columns are ${rowType.name}.`,
    };
  else if (result && result.$type !== 'RowLiteral')
    yield {
      property,
      message: `"${transform.name}" must give a row in braces, as in \`{ name: line . "Name" }\`.`,
    };
  else if (inputs.length !== 1 || inputs[0] !== builtinTypes.SheetRow)
    yield {
      property,
      severity: 'warning',
      message: `"${transform.name}" should have one \`from\` port, of type SheetRow.`,
    };
}

export const tableRules: PropertyRules = {
  *TableInterpreter(values) {
    const { columns, parseWith, dateFormats } = values;
    if (Array.isArray(dateFormats)) yield* usableFormats(dateFormats as string[]);
    if (Array.isArray(columns)) {
      yield* uniqueColumns(columns);
      if ('parseWith' in values)
        yield {
          property: 'parseWith',
          message: '"parseWith" goes with a value type as the columns, not with a list.',
        };
    }
    if (!ast.isValueTypeDefinition(columns)) return;
    if (columns.builtin)
      yield {
        property: 'columns',
        message: `"columns" needs a list, or a value type of your own. ${columns.name} is built in.`,
      };
    else if (!('parseWith' in values))
      yield {
        property: 'columns',
        message: 'A value type as the columns needs "parseWith": the transform that reads each row.',
      };
    else if (ast.isTransformDefinition(parseWith)) yield* rowReader(columns, parseWith);
  },
  RowLimiter: (values) => atLeast(values, 'rows', 0),
  *TableTransformer({ inputColumns, uses }) {
    if (!Array.isArray(inputColumns) || !ast.isTransformDefinition(uses) || hasSyntaxError(uses)) return;
    const ports = inputsOf(uses).map(({ name }) => name);
    if (ports.length === inputColumns.length) return;
    const takes =
      ports.length === 0
        ? 'no column'
        : `${ports.length} column${ports.length === 1 ? '' : 's'}, for ${listed(ports)}`;
    yield {
      property: 'inputColumns',
      message: `"${uses.name}" takes ${takes}, but this list has ${inputColumns.length}.`,
    };
  },
};
