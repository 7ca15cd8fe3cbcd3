// What each of the library's blocks does to columns. One that leaves them alone needs only the tag `@sameColumns`.
import { repeated } from '../repeated.ts';
import { agreedType } from '../types/agreement.ts';
import type { Primitive } from '../types/primitives.ts';
import { convertsTo, describeValueType, primitiveType, withColumn, type TableColumn } from './column.ts';
import { effect, hasName, named, refuse, type Columns, type Report } from './column-checks.ts';
import type { Formula, RowType, Transform } from './properties.ts';
import { wholeTableEffects } from './whole-table-effects.ts';

export interface ColumnNames {
  columns: string[];
}

export interface TransformerSettings {
  inputColumns: string[];
  outputColumn: string;
  uses: Transform;
}

export interface FilterSettings {
  keep: Formula;
}

export interface CalculatorSettings {
  columns: Map<string, Formula>;
}

export interface RenamerSettings {
  names: Map<string, string>;
}

export interface UnpivoterSettings {
  keep: string[];
  nameColumn: string;
  valueColumn: string;
  keepEmpty: boolean;
}

export const columnEffects = {
  ...wholeTableEffects,

  TableInterpreter: effect<{ columns: TableColumn[] | RowType }>((_, { columns }) => {
    const declared = Array.isArray(columns) ? columns : columns?.columns;
    return declared?.length && declared.every((column) => column.type) ? declared : undefined;
  }),

  TableTransformer: effect<TransformerSettings>(
    (input, { inputColumns = [], outputColumn, uses }, report) => {
      const ports = uses?.inputs?.length === inputColumns.length ? uses.inputs : [];
      // Jayvee accepts such a file, so before a run these are only warnings.
      const warn: Report = (problem) => report({ ...problem, code: 'unknown-column' });
      for (const [position, name] of inputColumns.entries()) {
        const [column] = named([name], input, 'inputColumns', warn) ?? [];
        const port = ports[position];
        if (!column || !port || convertsTo(column.type, port.type)) continue;
        const message = `The column "${name}" holds ${describeValueType(column.type, true)}, but ${uses!.name} needs ${describeValueType(port.type)} for "${port.name}".`;
        report({ code: 'column-type', message, name, property: 'inputColumns' });
      }
      if (outputColumn === undefined || !uses?.output) return undefined;
      return withColumn(input, { name: outputColumn, type: uses.output.type });
    },
  ),

  RowFilter: effect<FilterSettings>((input, { keep }, report) => {
    keep?.typeIn(input, (problem) => report({ ...problem, property: 'keep' }));
    return input;
  }),

  ColumnCalculator: effect<CalculatorSettings>((input, { columns: formulas }, report) => {
    let columns = formulas && input;
    for (const [name, formula] of formulas ?? []) {
      const type = formula.typeIn(columns!, (problem) => report({ ...problem, property: 'columns' }));
      // The later formulas may name this column, and its mistake would echo in them.
      if (!type || !hasName(name, 'columns', report)) return undefined;
      columns = withColumn(columns!, { name, type: primitiveType(type) });
    }
    return columns;
  }),

  ColumnRenamer: effect<RenamerSettings>((input, { names }, report) => {
    if (!names || !named([...names.keys()], input, 'names', report)) return undefined;
    if (!names.values().every((name) => hasName(name, 'names', report))) return undefined;
    const renamed = input.map((column) =>
      names.has(column.name) ? { ...column, name: names.get(column.name)! } : column,
    );
    return withDistinctNames(renamed, () => 'names', report);
  }),

  ColumnSelector: effect<ColumnNames>((input, { columns }, report) => {
    if (columns?.length === 0) return refuse(report, 'columns', 'Choose at least one column.');
    const chosen = columns && named(columns, input, 'columns', report);
    return chosen && withDistinctNames(chosen, () => 'columns', report);
  }),

  ColumnRemover: effect<ColumnNames>((input, { columns }, report) => {
    if (!columns || !named(columns, input, 'columns', report)) return undefined;
    const kept = input.filter(({ name }) => !columns.includes(name));
    return kept.length > 0
      ? kept
      : refuse(report, 'columns', 'This removes every column. Keep at least one.');
  }),

  GapFiller: effect<ColumnNames>((input, { columns = [] }, report) => {
    named(columns, input, 'columns', report);
    return input;
  }),

  TableUnpivoter: effect<UnpivoterSettings>((input, { keep, nameColumn, valueColumn }, report) => {
    const kept = keep && named(keep, input, 'keep', report);
    const others = input.filter((column) => !kept?.includes(column));
    const type = kept && sharedType(others, report);
    if (!type || nameColumn === undefined || valueColumn === undefined) return undefined;
    if (!hasName(nameColumn, 'nameColumn', report) || !hasName(valueColumn, 'valueColumn', report))
      return undefined;
    return withDistinctNames(
      [
        ...kept,
        { name: nameColumn, type: primitiveType('text') },
        { name: valueColumn, type: primitiveType(type) },
      ],
      (name) => (name === valueColumn ? 'valueColumn' : name === nameColumn ? 'nameColumn' : 'keep'),
      report,
    );
  }),
};

function withDistinctNames(
  columns: Columns,
  propertyOf: (name: string) => string,
  report: Report,
): Columns | undefined {
  const name = repeated(columns, (column) => column.name)[0]?.[0]?.name;
  if (name === undefined) return columns;
  return refuse(report, propertyOf(name), `More than one column would be called "${name}".`, name);
}

function sharedType([first, ...rest]: Columns, report: Report): Primitive | undefined {
  if (!first) return refuse(report, 'keep', 'Every column is kept, so none is left to turn into rows.');
  let shared = first.type.primitive;
  for (const other of rest) {
    const agreed = agreedType(shared, other.type.primitive);
    if (!agreed) {
      const [one, another] = [first, other].map(
        ({ name, type }) => `"${name}" holds ${describeValueType(primitiveType(type.primitive), true)}`,
      );
      const message = `The columns that become rows must be of one type, but ${one} and ${another}. Give them one type, or let one of them stay a column.`;
      return refuse(report, 'keep', message);
    }
    shared = agreed;
  }
  return shared;
}
