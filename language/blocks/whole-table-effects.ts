// What the blocks that see a whole table, or several, do to columns. What is wrong with a property whatever
// the columns are has a rule in `property-rules/whole-tables.ts`, and gives unknown columns here.
import { agreedType } from '../types/agreement.ts';
import { familyOf, type Primitive } from '../types/primitives.ts';
import type { ColumnInput } from './column-effect.ts';
import { describeValueType, primitiveType, type TableColumn, type ValueType } from './column.ts';
import { effect, hasName, named, refuse, type Columns, type Report } from './column-checks.ts';
import type { Summary } from './properties.ts';

export interface SorterSettings {
  by: Map<string, 'ascending' | 'descending'>;
}

export interface GrouperSettings {
  by: string[];
  totals: Map<string, Summary>;
}

export interface PivoterSettings {
  by: string[];
  nameColumn: string;
  total: Summary;
  names: string[];
}

export interface StackerSettings {
  sourceColumn: string;
}

export interface JoinerSettings {
  /** From a column of the main table to the lookup's. */
  match: Map<string, string>;
  keep: 'all' | 'matched' | 'unmatched' | 'both';
  columns: string[];
  several: 'fail' | 'first' | 'all';
  loose: boolean;
}

export const wholeTableEffects = {
  RowSorter: effect<SorterSettings>((input, { by }, report) => {
    named([...(by?.keys() ?? [])], input, 'by', report);
    return input;
  }),

  DuplicateRemover: effect<{ columns: string[] }>((input, { columns = [] }, report) => {
    named(columns, input, 'columns', report);
    return input;
  }),

  TableGrouper: effect<GrouperSettings>((input, { by, totals }, report) => {
    const keys = by && named(by, input, 'by', report);
    const made = Array.from(totals ?? [], ([name, total]) => {
      const type = total.typeIn(input, (problem) => report({ ...problem, property: 'totals' }));
      return type && hasName(name, 'totals', report) ? { name, type: primitiveType(type) } : undefined;
    });
    if (!keys || !totals || !made.every((column) => column !== undefined)) return undefined;
    return ifUsable([...keys, ...made]);
  }),

  TablePivoter: effect<PivoterSettings>((input, { by, nameColumn, total, names = [] }, report) => {
    const keys = by && named(by, input, 'by', report);
    const source = nameColumn !== undefined && named([nameColumn], input, 'nameColumn', report);
    const type = total?.typeIn(input, (problem) => report({ ...problem, property: 'total' }));
    if (!keys || !source || !type || names.length === 0 || names.includes('')) return undefined;
    const taken = names.find((name) => by.includes(name));
    if (taken === undefined)
      return ifUsable([...keys, ...names.map((name) => ({ name, type: primitiveType(type) }))]);
    const message = `The value "${taken}" of "${nameColumn}" would become a column, but the table keeps a column of that name. Rename that column first.`;
    return refuse(report, 'by', message, taken);
  }),

  TableStacker: effect<StackerSettings>((_, { sourceColumn }, report, inputs) => {
    const stacked = stackedColumns(inputs, report);
    if (!stacked || sourceColumn === undefined) return undefined;
    if (sourceColumn === '') return stacked;
    if (!stacked.some(({ name }) => name === sourceColumn))
      return [...stacked, { name: sourceColumn, type: primitiveType('text') }];
    const message = `The tables already have a column "${sourceColumn}". Give the column for the source another name.`;
    return refuse(report, 'sourceColumn', message, sourceColumn);
  }),

  TableJoiner: effect<JoinerSettings>((main, { match, keep, columns }, report, inputs) => {
    const lookup = inputs[1]?.columns;
    if (!lookup) return undefined;
    const keyTypes = match && agreedKeyTypes(match, main, lookup, report);
    const hasColumns = columns && named(columns, lookup, 'columns', report, 'The lookup table');
    if (!keyTypes?.size || !hasColumns || keep === undefined) return undefined;
    const kept = main.map((column) => {
      const type = keep === 'both' && keyTypes.get(column.name);
      return type ? { name: column.name, type: primitiveType(type) } : column;
    });
    return withFreeNames(kept, addedColumns(lookup, { match: match!, columns, keep }));
  }),
};

/** The lookup's own columns that a join adds, in their order. */
export function addedColumns(
  lookup: Columns,
  { match, columns, keep }: Pick<JoinerSettings, 'match' | 'columns' | 'keep'>,
): TableColumn[] {
  if (keep === 'unmatched') return [];
  const keys = new Set(match.values());
  if (columns.length === 0) return lookup.filter(({ name }) => !keys.has(name));
  const byName = new Map(lookup.map((column) => [column.name, column]));
  return columns.flatMap((name) => byName.get(name) ?? []);
}

const ifUsable = (columns: Columns): Columns | undefined =>
  columns.length > 0 && new Set(columns.map(({ name }) => name)).size === columns.length
    ? columns
    : undefined;

const valuesOf = (type: ValueType): string => describeValueType(primitiveType(type.primitive), true);

export function withFreeNames(kept: Columns, added: Columns): Columns {
  const taken = new Set(kept.map(({ name }) => name));
  const renamed = added.map((column) => {
    let { name } = column;
    for (let number = 2; taken.has(name); number++) name = `${column.name} ${number}`;
    taken.add(name);
    return name === column.name ? column : { ...column, name };
  });
  return [...kept, ...renamed];
}

/** By the names of the main table's keys. */
function agreedKeyTypes(
  match: JoinerSettings['match'],
  main: Columns,
  lookup: Columns,
  report: Report,
): Map<string, Primitive> | undefined {
  const on =
    (side: 'name' | 'value'): Report =>
    (problem) =>
      report({ ...problem, side });
  const left = named([...match.keys()], main, 'match', on('name'), 'The main table');
  const right = named([...match.values()], lookup, 'match', on('value'), 'The lookup table');
  if (!left || !right) return undefined;
  const types = new Map<string, Primitive>();
  for (const [position, { name, type }] of left.entries()) {
    const other = right[position]!;
    const agreed = agreedType(type.primitive, other.type.primitive);
    if (agreed) types.set(name, agreed);
    else {
      const message = `"${name}" of the main table holds ${valuesOf(type)}, but "${other.name}" of the lookup table holds ${valuesOf(other.type)}, so they would never match. ${cureFor(type, other.type)}`;
      refuse(on('name'), 'match', message, name);
    }
  }
  return types.size === left.length ? types : undefined;
}

const cureFor = (...types: ValueType[]): string =>
  `Give both the same type where they are read${types.some(({ primitive }) => familyOf(primitive) === 'text') ? ', or make a text of the other with toText(…)' : ''}.`;

const isSameType = (a: ValueType | undefined, b: ValueType | undefined): boolean =>
  a === b || (a?.name === b?.name && a?.primitive === b?.primitive && isSameType(a?.base, b?.base));

function stackedColumns(inputs: readonly ColumnInput[], report: Report): Columns | undefined {
  const stacked = new Map<string, TableColumn>();
  for (const { block, columns } of inputs)
    for (const column of columns) {
      const { name, type } = column;
      const above = stacked.get(name);
      if (!above) stacked.set(name, column);
      if (!above || isSameType(above.type, type)) continue;
      const agreed = agreedType(above.type.primitive, type.primitive);
      if (agreed) {
        stacked.set(name, { name, type: primitiveType(agreed) });
        continue;
      }
      const typeIn = (input: ColumnInput): ValueType | undefined =>
        input.columns.find((other) => other.name === name)?.type;
      const first = inputs.find(typeIn)!;
      const message = `The column "${name}" holds ${valuesOf(typeIn(first)!)} in "${first.block}", but ${valuesOf(type)} in "${block}". ${cureFor(above.type, type)}`;
      report({ message, name });
      return undefined;
    }
  return [...stacked.values()];
}
