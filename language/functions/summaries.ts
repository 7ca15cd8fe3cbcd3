// No Langium import, so that the page can use it.
import { aDate, aNumber, aText, aValue, either } from '../types/operands.ts';
import type { Primitive } from '../types/primitives.ts';
import {
  Average,
  Choice,
  Count,
  DecimalSum,
  IntegerSum,
  List,
  Median,
  StandardDeviation,
  type Fold,
} from './folds.ts';
import type { Help, Signature } from './function.ts';

/** All that is known of one summary. Its example is worked out on `exampleRows`. */
export interface SummaryFunction extends Help, Signature {
  /** What a form calls it. */
  title: string;
  /** What a form calls its result. The column's name follows. */
  resultTitle: string;
  /** Its fold gets each different value only once. */
  distinct?: boolean;
  start: (type: Primitive | undefined, separator: string) => Fold;
}

export const exampleRows = {
  Item: ['rye', 'oats', 'rye', 'spelt'],
  Price: [2, 9, 4, null],
};

const likeItsValues = (): number[] => [0];
const isSmaller = <Value>(value: Value, kept: Value): boolean => value < kept;
const isLarger = <Value>(value: Value, kept: Value): boolean => value > kept;
const [never, always] = [(): boolean => false, (): boolean => true];

export const summaries: readonly SummaryFunction[] = [
  {
    name: 'sum',
    title: 'Sum',
    resultTitle: 'Sum of',
    signature: 'sum(number)',
    help: 'Adds the numbers up. A sum of whole numbers is exact, and fails past 64 bits.',
    example: { formula: 'sum(`Price`)', result: '15' },
    operands: [aNumber],
    result: likeItsValues,
    start: (type) => (type === 'integer' ? new IntegerSum() : new DecimalSum()),
  },
  {
    name: 'average',
    title: 'Average',
    resultTitle: 'Average of',
    signature: 'average(number)',
    help: 'The sum of the numbers, divided by how many there are.',
    example: { formula: 'average(`Price`)', result: '5' },
    spreadsheetNames: ['AVG', 'MEAN'],
    operands: [aNumber],
    result: 'decimal',
    start: () => new Average(),
  },
  {
    name: 'count',
    title: 'Count of values',
    resultTitle: 'Count of',
    signature: 'count(value?)',
    help: 'How many values are not empty. Without a value, how many rows there are.',
    example: { formula: 'count(`Price`)', result: '3' },
    spreadsheetNames: ['COUNTA'],
    operands: [aValue],
    optional: 1,
    result: 'integer',
    start: () => new Count(),
  },
  {
    name: 'countDistinct',
    title: 'Different values',
    resultTitle: 'Different values of',
    signature: 'countDistinct(value)',
    help: 'How many different values there are. Letter case counts.',
    example: { formula: 'countDistinct(`Item`)', result: '3' },
    spreadsheetNames: ['COUNTUNIQUE', 'DISTINCTCOUNT'],
    operands: [aValue],
    result: 'integer',
    distinct: true,
    start: () => new Count(),
  },
  {
    name: 'min',
    title: 'Smallest',
    resultTitle: 'Smallest',
    signature: 'min(value)',
    help: 'The smallest number or the earliest date.',
    example: { formula: 'min(`Price`)', result: '2' },
    operands: [either(aNumber, aDate)],
    result: likeItsValues,
    start: () => new Choice(isSmaller),
  },
  {
    name: 'max',
    title: 'Largest',
    resultTitle: 'Largest',
    signature: 'max(value)',
    help: 'The largest number or the latest date.',
    example: { formula: 'max(`Price`)', result: '9' },
    operands: [either(aNumber, aDate)],
    result: likeItsValues,
    start: () => new Choice(isLarger),
  },
  {
    name: 'median',
    title: 'Median',
    resultTitle: 'Median of',
    signature: 'median(number)',
    help: 'The number in the middle when they are sorted, or the average of the two in the middle.',
    example: { formula: 'median(`Price`)', result: '4' },
    operands: [aNumber],
    result: 'decimal',
    start: () => new Median(),
  },
  {
    name: 'stdev',
    title: 'Standard deviation',
    resultTitle: 'Standard deviation of',
    signature: 'stdev(number)',
    help: 'The standard deviation of a sample. It is empty for a single number.',
    example: { formula: 'round(stdev(`Price`), 2)', result: '3.61' },
    spreadsheetNames: ['STDDEV'],
    operands: [aNumber],
    result: 'decimal',
    start: () => new StandardDeviation(),
  },
  {
    name: 'first',
    title: 'First',
    resultTitle: 'First',
    signature: 'first(value)',
    help: 'The first value that is not empty, in the order of the rows.',
    example: { formula: 'first(`Item`)', result: '"rye"' },
    operands: [aValue],
    result: likeItsValues,
    start: () => new Choice(never),
  },
  {
    name: 'last',
    title: 'Last',
    resultTitle: 'Last',
    signature: 'last(value)',
    help: 'The last value that is not empty, in the order of the rows.',
    example: { formula: 'last(`Price`)', result: '4' },
    operands: [aValue],
    result: likeItsValues,
    start: () => new Choice(always),
  },
  {
    name: 'list',
    title: 'List',
    resultTitle: 'List of',
    signature: 'list(value, separator)',
    help: 'The values as one text, in the order of the rows, with the separator between them.',
    example: { formula: 'list(`Price`, " + ")', result: '"2 + 9 + 4"' },
    operands: [aValue, aText],
    result: 'text',
    start: (_, separator) => new List(separator),
  },
];

export const summariesByName: ReadonlyMap<string, SummaryFunction> = new Map(
  summaries.map((summary) => [summary.name, summary]),
);
