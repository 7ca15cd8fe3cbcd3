import { blockInGraph } from '../edit/draft/lookups.ts';
import { staticContext } from '../evaluate/context.ts';
import { compileTransform } from '../evaluate/transform.ts';
import type { Expression } from '../generated/ast.ts';
import { contains } from '../model/expression.ts';
import { resultOf } from '../model/transform.ts';
import type { Model } from '../parse.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import type { FormulaProblem } from './column-mentions.ts';
import { formulaScope } from './formula-scope.ts';
import { translate, type Translation } from './translate.ts';

type SampleCell = string | number | boolean | null;

export interface FormulaQuestion {
  graph: string;
  /** The TableTransformer that the formula is for. */
  block?: string;
  /** Or the block that a new one will follow. */
  after?: string;
  formula: string;
  /** Some rows of the table that arrives there. */
  sample?: { columns: string[]; rows: SampleCell[][] };
}

export interface FormulaCheck {
  /** With offsets into the formula. */
  problems: FormulaProblem[];
  type?: Primitive;
  /** One for each row of the sample; null where it cannot be worked out. */
  results: SampleCell[];
}

/** What the formula box shows while the user types. */
export function checkFormula(
  model: Model,
  { graph, block, after, formula, sample }: FormulaQuestion,
): FormulaCheck {
  const at = blockInGraph(model, { graph, block: block ?? after ?? '' });
  const scope = formulaScope(at, block === undefined ? 'after' : 'in', model.syntax);
  const columns = scope.columns ?? (sample && new Map(sample.columns.map((name) => [name, undefined])));
  const translation = translate(formula, { ...scope, columns });
  if (Array.isArray(translation)) return { problems: translation, results: [] };
  return { problems: [], type: translation.type, results: sample ? resultsOf(translation, sample) : [] };
}

/** Nothing could stop a slow pattern here, so such a formula shows its results only in the block's preview. */
const mayBacktrack = (node: Expression): boolean =>
  node.$type === 'RegexLiteral' && /\)[*+{]|(?:[*+?{].*){4}/.test(node.source.replace(/\\./g, ''));
const longestSampleText = 300;

function resultsOf(
  { inputs, transform }: Translation,
  sample: NonNullable<FormulaQuestion['sample']>,
): SampleCell[] {
  const expression = resultOf(transform);
  if (!expression || contains(expression, mayBacktrack)) return [];
  const compute = compileTransform(transform, staticContext, 'nullable');
  return sample.rows.map((row) => {
    const cells = inputs.map(({ column, type }) => {
      const cell = row[sample.columns.indexOf(column)];
      if (typeof cell !== 'string') return cell;
      return cell.length > longestSampleText ? undefined : primitives[type].parse(cell);
    });
    const result = compute(cells) ?? null;
    return typeof result === 'bigint' ? String(result) : result;
  });
}
