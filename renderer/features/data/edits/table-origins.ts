import { entriesOf, hasKey, itemsOf } from '../../../../language/value-parts.ts';
import type { ColumnValue, Value } from '../../../../language/value.ts';
import type { BlockView, ColumnView, GraphView } from '../../../../language/view/document-view.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';

/** The blocks that lead to this one, the nearest first, and those of a first input before the others. */
export function blocksBefore(graph: GraphView, name: string): BlockView[] {
  const reached = new Set([name]);
  for (const at of reached) for (const { from } of inputsOf(graph, at)) reached.add(from);
  return [...reached].slice(1).flatMap((before) => graph.blocks.find((block) => block.name === before) ?? []);
}

export function blocksAfter({ blocks, pipes }: GraphView, name: string): BlockView[] {
  const reached = new Set([name]);
  for (const at of reached) for (const { from, to } of pipes) if (from === at) reached.add(to);
  return blocks.filter((block) => block.name !== name && reached.has(block.name));
}

/** The list of a TableInterpreter, if it has one that a form can change. */
export function columnListOf({ type, properties: { columns } }: BlockView): ColumnValue[] | undefined {
  const isList =
    type === 'TableInterpreter' &&
    Array.isArray(columns) &&
    columns.every((entry) => typeof entry === 'object' && 'column' in entry);
  return isList ? (columns as ColumnValue[]) : undefined;
}

/** The blocks that first made the column, among this one and those before it. Behind a stack, there are several. */
export function originsOf(graph: GraphView, name: string, column: string): BlockView[] {
  const has = (columns: ColumnView[] | undefined): boolean =>
    !!columns?.some((found) => found.name === column);
  /** None if it makes the column itself. */
  function givers({ name: at, inputTables, inputColumns, outputColumns, properties }: BlockView): string[] {
    if (entriesOf(properties.totals).some((total) => total.name === column)) return [];
    if (!inputTables)
      return outputColumns && !has(inputColumns) ? [] : inputsOf(graph, at).map(({ from }) => from);
    // What a query does to a column cannot be told.
    const tables = outputColumns ? inputTables.filter(({ columns }) => has(columns)) : [];
    return tables.filter(({ input }) => input === tables[0]!.input).map(({ block }) => block);
  }
  const origins: BlockView[] = [];
  const reached = new Set([name]);
  for (const at of reached) {
    const block = graph.blocks.find((candidate) => candidate.name === at);
    if (!block) continue;
    const before = columnListOf(block) ? [] : givers(block);
    for (const giver of before) reached.add(giver);
    const makesIt =
      columnListOf(block)?.some((entry) => entry.column === column) ??
      block.inputTables ??
      block.outputColumns;
    if (before.length === 0 && makesIt) origins.push(block);
  }
  return origins;
}

/** Whether its rows or other columns could change if a column that it does not name were gone. */
export function mindsAllColumns({ type, inputTables, properties }: BlockView): boolean {
  return (
    inputTables !== undefined || (type === 'DuplicateRemover' && itemsOf(properties.columns).length === 0)
  );
}

/** Whether one of the block's settings names the column: in a list, in a pair, in a formula or in a query. */
export function readsColumn({ type, properties }: BlockView, column: string): boolean {
  const inFormula = (formula: string): boolean =>
    [...formula.matchAll(/"[^"]*"|'[^']*'|`((?:[^`]|``)*)`|([\p{L}\d_]+)/gu)].some(
      ([, quoted, plain]) => (plain ?? quoted?.replaceAll('``', '`')) === column,
    );
  const names = (value: Value): boolean =>
    hasKey(value, 'formula')
      ? inFormula(value.formula)
      : itemsOf(value).includes(column) ||
        entriesOf(value).some(
          (entry) => entry.name === column || entry.value === column || names(entry.value),
        );
  if (type === 'TablePivoter' && properties.nameColumn === column) return true;
  if (type === 'SQLQuery') return typeof properties.query === 'string' && inQuery(properties.query, column);
  return Object.values(properties).some(names);
}

/** SQL minds no letter case, and puts odd names in double quotes. */
function inQuery(query: string, column: string): boolean {
  return [...query.matchAll(/'[^']*'|--.*|"((?:[^"]|"")*)"|([\p{L}\d_]+)/gu)].some(
    ([, quoted, plain]) => (plain ?? quoted?.replaceAll('""', '"'))?.toLowerCase() === column.toLowerCase(),
  );
}
