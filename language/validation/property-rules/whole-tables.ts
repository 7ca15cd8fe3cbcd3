import type { PropertyValues } from '../../evaluate/properties.ts';
import type { Evaluated } from '../../evaluate/values.ts';
import { repeated } from '../../repeated.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { oneOf, type PropertyProblem, type PropertyRules } from './property-rule.ts';

const textsIn = (value: Evaluated): string[] => (Array.isArray(value) ? (value as string[]) : []);
const hasNoEntries = (value: Evaluated): boolean => value instanceof Map && value.size === 0;

function* eachOnce(values: PropertyValues, property: string): Iterable<PropertyProblem> {
  const names = textsIn(values[property]);
  for (const index of repeated(names.keys(), (position) => names[position]).flatMap((same) => same.slice(1)))
    yield { property, index, message: `"${names[index]}" is in this list more than once. Keep one of them.` };
}

const directions = ['ascending', 'descending'];

function* knownDirections(by: Map<string, Evaluated>): Iterable<PropertyProblem> {
  for (const [index, direction] of [...by.values()].entries()) {
    if (typeof direction !== 'string' || directions.includes(direction)) continue;
    const begun = direction && directions.find((known) => known.startsWith(direction.toLowerCase()));
    const suggestion = begun || closestName(direction, directions);
    const message = `The order must be "ascending" or "descending".${didYouMean(suggestion)}`;
    yield { property: 'by', index, inValue: true, suggestion, message };
  }
}

export const wholeTableRules: PropertyRules = {
  *RowSorter({ by }) {
    if (hasNoEntries(by)) yield { property: 'by', message: 'Choose at least one column to sort by.' };
    if (by instanceof Map) yield* knownDirections(by);
  },
  DuplicateRemover: (values) => eachOnce(values, 'columns'),
  *TableGrouper(values) {
    const { by, totals } = values;
    yield* eachOnce(values, 'by');
    if (hasNoEntries(totals) && Array.isArray(by) && by.length === 0)
      yield { property: 'totals', message: 'Add a total, or choose a column to group by.' };
    for (const [index, name] of (totals instanceof Map ? [...totals.keys()] : []).entries())
      if (textsIn(by).includes(name)) {
        const message = `The rows are grouped by "${name}", so that name is taken. Give this total another name.`;
        yield { property: 'totals', index, message };
      }
  },
  *TablePivoter(values) {
    yield* eachOnce(values, 'by');
    yield* eachOnce(values, 'names');
    const index = textsIn(values.names).indexOf('');
    if (index >= 0) yield { property: 'names', index, message: 'A column needs a name.' };
  },
  *TableJoiner(values) {
    if (hasNoEntries(values.match))
      yield { property: 'match', message: 'Choose a column of each table that must be equal.' };
    yield* oneOf(values, 'keep', ['all', 'matched', 'unmatched', 'both']);
    yield* oneOf(values, 'several', ['fail', 'first', 'all']);
    yield* eachOnce(values, 'columns');
  },
  *SQLQuery({ query }) {
    if (typeof query === 'string' && query.trim() === '')
      yield { property: 'query', message: 'The query is empty. Write one that starts with SELECT.' };
  },
};
