import { columnFlowOf } from '../blocks/column-flow.ts';
import { blockInGraph } from '../edit/draft/lookups.ts';
import { builtinNameOf } from '../model/block-type.ts';
import type { Model } from '../parse.ts';
import type { Primitive } from '../types/primitives.ts';
import { entriesOf, formulaScope, scopeOfProperty, withColumnsFirst } from './formula-scope.ts';
import { readFormula } from './read-formula.ts';
import { SampleTable, type SampleRows, type SampleCell } from './sample-table.ts';
import type { FormulaProblem } from './typed-tokens.ts';

export interface FormulaQuestion {
  graph: string;
  /** The block that the formula is for. */
  block?: string | undefined;
  /** Its property that holds the formula, and the place in it if that is a named list. None for a calculation. */
  property?: string | undefined;
  entry?: number | undefined;
  /** Or the block that a new calculation will follow. */
  after?: string | undefined;
  formula: string;
  /** Some rows of the table that arrives there. */
  sample?: SampleRows | undefined;
}

export interface FormulaCheck {
  /** With offsets into the formula. */
  problems: FormulaProblem[];
  type?: Primitive | undefined;
  /** One for each row of the sample; null where it is empty or cannot be worked out. None for a total. */
  results: SampleCell[];
}

/** What the formula box shows while the user types. */
export function checkFormula(model: Model, question: FormulaQuestion): FormulaCheck {
  const { graph, block, after, property, entry = 0, formula, sample } = question;
  const at = blockInGraph(model, { graph, block: block ?? after ?? '' });
  const arriving = formulaScope(at.$container, columnFlowOf(at)[block === undefined ? 'output' : 'input']);
  const isTransformer = block === undefined || builtinNameOf(at) === 'TableTransformer';
  const scope =
    property !== undefined
      ? scopeOfProperty(at, property, entry)
      : isTransformer
        ? withColumnsFirst(arriving)
        : arriving;
  const earlier = property === undefined || scope.isTotal ? [] : entriesOf(at, property).slice(0, entry);
  const sampled = sample && [...sample.columns, ...earlier.map(({ name }) => name)];
  const columns = scope.columns ?? (sampled && new Map(sampled.map((name) => [name, undefined])));
  const read = readFormula(formula, { ...scope, columns });
  if (Array.isArray(read)) return { problems: read, results: [] };
  // The total of a few rows would pass for the real one.
  if (!sample || scope.isTotal) return { problems: [], type: read.type, results: [] };

  const table = new SampleTable(sample, arriving.columns);
  for (const { name, value } of earlier) table.add(name, value);
  const { type = read.type, results = [] } = table.calculate(read.expression) ?? {};
  return { problems: [], type, results };
}
