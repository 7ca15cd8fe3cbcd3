import type * as ast from '../../generated/ast.ts';
import { listed } from '../../listed.ts';
import { contains } from '../../model/expression.ts';
import { inputsOf } from '../../model/transform.ts';
import { fieldsOf, propertiesOfType, typeOf } from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import type { Primitive } from '../../types/primitives.ts';
import { builtinTypes, convertsTo, describeType, primitiveOf, type Type } from '../../types/type.ts';
import { at, type Report } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkExpression } from './expressions.ts';

function checkTransform(transform: ast.TransformDefinition, { report }: Validation): void {
  const { name, ports, assignments } = transform;
  const twins = repeated(ports, (port) => port.name).flat();
  for (const port of twins)
    report(
      'duplicate-name',
      `More than one port is called "${port.name}". Rename one of them.`,
      at(port, 'name'),
    );
  const late = ports.find((port) => port.$cstNode!.offset > (assignments[0]?.$cstNode!.offset ?? Infinity));
  if (late) report('transform-ports', 'All ports come first. Move this line above the calculation.', late);

  const outputs = ports.filter((port) => port.direction === 'to');
  if (outputs.length === 0)
    report(
      'transform-ports',
      `"${name}" needs a port for its result, as in \`to result oftype text;\`.`,
      at(transform, 'name'),
    );
  if (outputs.length > 1)
    for (const port of outputs) report('transform-ports', 'A transform has only one `to` port.', port);
  if (twins.length > 0) return;
  if (outputs.length === 1) checkAssigned(outputs[0]!, assignments, report);
  checkReads(transform, report);
}

function checkAssigned(
  output: ast.TransformPort,
  assignments: ast.TransformAssignment[],
  report: Report,
): void {
  const own = assignments.filter(({ port }) => port.ref === output);
  if (own.length === 0 && assignments.every(({ port }) => port.ref))
    report(
      'transform-assignment',
      `"${output.name}" is never worked out. Add \`${output.name}: …;\`.`,
      at(output, 'name'),
    );
  if (own.length > 1)
    for (const assignment of own)
      report(
        'transform-assignment',
        `"${output.name}" is worked out more than once. Keep one of the lines.`,
        assignment,
      );
}

function checkReads(transform: ast.TransformDefinition, report: Report): void {
  const read = new Set<unknown>();
  for (const { expression } of transform.assignments)
    contains(expression, (part) => {
      if (part.$type !== 'NameReference') return false;
      const element = part.target.ref;
      read.add(element ?? (/^(invalid|missing)$/.test(part.target.$refText) ? part : 'unknown'));
      if (element?.$type === 'TransformPort' && element.direction === 'to')
        report(
          'transform-assignment',
          `"${element.name}" is the result, so it cannot be part of the calculation.`,
          part,
        );
      return false;
    });
  if (read.has('unknown') || transform.assignments.length === 0) return;
  for (const port of inputsOf(transform))
    if (!read.has(port)) report('unused-port', `"${port.name}" is never used in the calculation.`, port);
}

function checkAssignment({ port, expression }: ast.TransformAssignment, { report }: Validation): void {
  if (expression.$type === 'RowLiteral') return checkRow(expression, port.ref, report);
  const type = checkExpression(expression, report);
  const wanted = typeOf(port.ref?.type);
  if (!type || !wanted || convertsTo(type, wanted)) return;
  const message = `"${port.$refText}" must be ${describeType(wanted)}, but this gives ${describeType(type)}.`;
  report('transform-assignment', message + adviceOn(type, wanted), expression);
}

function adviceOn(type: Type, wanted: Type): string {
  if (wanted === builtinTypes.integer && primitiveOf(type) === 'decimal')
    return ' Put `round`, `floor` or `ceil` before it, in parentheses.';
  return wanted.kind === 'user' && primitiveOf(wanted) === primitiveOf(type) && primitiveOf(type)
    ? ` Give the port the type ${primitiveOf(type)}.`
    : '';
}

const readers: Record<Primitive, string> = {
  text: 'asText',
  integer: 'asInteger',
  decimal: 'asDecimal',
  boolean: 'asBoolean',
  date: 'toDate',
  datetime: 'toDateTime',
};

function checkRow(row: ast.RowLiteral, port: ast.TransformPort | undefined, report: Report): void {
  const types = row.fields.map((field) => checkExpression(field.expression, report));
  const rowType = typeOf(port?.type);
  if (!rowType) return;
  const properties = rowType.kind === 'user' ? fieldsOf(rowType) : undefined;
  if (!properties) {
    if (rowType.kind === 'user' && propertiesOfType(rowType.definition).length > 0) return;
    return report('row-literal', 'A row in braces needs a value type with properties.', port!.type);
  }
  const wantedTypes = new Map(properties.map(({ name, type }) => [name, type]));
  const absent = new Set(wantedTypes.keys());
  for (const { name } of row.fields) absent.delete(name);
  for (const [index, field] of row.fields.entries()) {
    const [type, wanted] = [types[index], wantedTypes.get(field.name)];
    if (!wanted) {
      const suggestion = closestName(field.name, absent);
      if (suggestion) absent.delete(suggestion);
      report(
        'row-literal',
        `${port!.type.target.$refText} has no property "${field.name}".${didYouMean(suggestion)}`,
        at(field, 'name'),
        { suggestion },
      );
    } else if (type && !convertsTo(type, wanted) && !convertsTo(wanted, type)) {
      const primitive = primitiveOf(wanted);
      const advice =
        type === builtinTypes.text && primitive ? ` Read it with \`${readers[primitive]} (…)\`.` : '';
      report(
        'row-literal',
        `"${field.name}" must be ${describeType(wanted)}, but this gives ${describeType(type)}.${advice}`,
        field,
      );
    }
  }
  if (absent.size > 0) report('row-literal', `This row needs a value for ${listed([...absent])}.`, row);
}

export const transformChecks: Checks = {
  TransformDefinition: checkTransform,
  TransformAssignment: checkAssignment,
};
