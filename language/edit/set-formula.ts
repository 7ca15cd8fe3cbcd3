import { columnFlowOf } from '../blocks/column-flow.ts';
import { trailingComments } from '../comments.ts';
import { asTransform, portName, type TransformOfFormula } from '../formula/as-transform.ts';
import { formulaOf, inputsOfTransformer, transformOf } from '../formula/formula-of.ts';
import { entriesOf, formulaScope, withColumnsFirst } from '../formula/formula-scope.ts';
import type { FormulaScope, ReadFormula } from '../formula/read-formula.ts';
import type * as ast from '../generated/ast.ts';
import { tokenize } from '../grammar/lexer.ts';
import { builtinNameOf } from '../model/block-type.ts';
import { hasCall } from '../model/expression.ts';
import type { Graph } from '../model/graph.ts';
import { outputOf, resultOf } from '../model/transform.ts';
import { noteCommentsOf } from '../note.ts';
import type { Layout } from '../print/layout.ts';
import { spanOf, spanOfFeature } from '../tokens.ts';
import type { Value } from '../value.ts';
import { valueOf } from '../view/value-of.ts';
import { addBehind } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { ownTransformOf, usualScope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { readOrRefuse } from './draft/formulas.ts';
import { blockInGraph, libraryType, seesLibraryType } from './draft/lookups.ts';
import { claimBlockName, claimName, nameFrom } from './draft/names.ts';
import { findAssignment, layoutOfProperty, writeProperty } from './draft/properties.ts';
import { addTransform, changeTransform, type TransformParts } from './set-transform.ts';
import { writtenLines } from './text/written-lines.ts';

/** A TableTransformer where that keeps the file running on Jayvee 0.6.4, and else a ColumnCalculator. */
export function calculateColumn(draft: Draft, change: ChangeOf<'calculateColumn'>): void {
  const after = blockInGraph(draft.model, { graph: change.graph, block: change.after });
  const graph = after.$container;
  const column = checkColumn(change.outputColumn);
  const scope = withColumnsFirst(formulaScope(graph, columnFlowOf(after).output));
  const formula = readOrRefuse(change.formula, scope);
  const transform = asTransform(formula, scope, draft.model.syntax);
  const staysPortable = transform?.isPortable && draft.model.obstacles.length === 0;
  const isTransformer =
    transform &&
    seesLibraryType(graph, 'TableTransformer') &&
    (staysPortable || !seesLibraryType(graph, 'ColumnCalculator'));
  if (!isTransformer) libraryType(graph, 'ColumnCalculator');
  const properties: Record<string, Value> = isTransformer
    ? {
        inputColumns: transform.inputs.map((input) => input.column),
        outputColumn: column,
        uses: { reference: addFormula(draft, graph, { transform, scope, column }, change.name) },
      }
    : { columns: oneColumn(column, formula) };
  const name = change.name ?? claimBlockName(draft, graph, `Calculate${nameFrom(column, '')}`);
  addBehind(draft, after, {
    type: isTransformer ? 'TableTransformer' : 'ColumnCalculator',
    name,
    properties,
  });
  // The block is what the user asked for, so it comes first.
  draft.added.reverse();
}

export function setFormula(draft: Draft, change: ChangeOf<'setFormula'>): void {
  const block = blockInGraph(draft.model, change);
  if (change.outputColumn !== undefined) checkColumn(change.outputColumn);
  if (builtinNameOf(block) === 'TableTransformer') setInTransformer(draft, block, change);
  else if (builtinNameOf(block) === 'ColumnCalculator') setInCalculator(draft, block, change);
  else throw new ChangeRefused(`${block.name} does not calculate a column, so it has no formula.`);
}

/** A block of one column has it replaced. In one of several, `outputColumn` says which to set or to add. */
function setInCalculator(
  draft: Draft,
  block: ast.Block,
  { formula, outputColumn }: ChangeOf<'setFormula'>,
): void {
  const old = entriesOf(block, 'columns').filter(({ value }) => value);
  const name = outputColumn ?? (old.length === 1 ? old[0]!.name : undefined);
  if (name === undefined) throw new ChangeRefused(`Say which column of ${block.name} the formula is for.`);
  const entries = old.map((entry) => ({ name: entry.name, value: valueOf(entry.value) }));
  const found = old.length === 1 ? 0 : old.findIndex((entry) => entry.name === name);
  entries[found < 0 ? old.length : found] = { name, value: { formula } };
  writeProperty(draft, block, 'columns', { entries });
}

function setInTransformer(draft: Draft, block: ast.Block, change: ChangeOf<'setFormula'>): void {
  const { outputColumn } = change;
  const graph = block.$container;
  const flow = columnFlowOf(block);
  if (change.formula.trim() === formulaOf(block) && flow.problems.length === 0) {
    if (outputColumn !== undefined) writeProperty(draft, block, 'outputColumn', outputColumn);
    return;
  }
  const scope = withColumnsFirst(formulaScope(graph, flow.input));
  const formula = readOrRefuse(change.formula, scope);
  const transform = asTransform(formula, scope, draft.model.syntax, inputsOfTransformer(block));
  const old = findAssignment(block, 'outputColumn')?.value;
  const named = outputColumn ?? (old?.$type === 'TextLiteral' && old.value !== '' ? old.value : undefined);
  const canConvert = named !== undefined && seesLibraryType(graph, 'ColumnCalculator');
  if (canConvert && (!transform || needsCalculator(draft, block, formula, transform)))
    return convertToCalculator(draft, block, oneColumn(named, formula));
  if (!transform)
    throw new ChangeRefused(
      `The types of the columns that reach ${block.name} are not known yet. Connect it to a table first.`,
    );

  const inputColumns = transform.inputs.map((input) => input.column);
  writeProperty(draft, block, 'inputColumns', inputColumns);
  if (outputColumn !== undefined) writeProperty(draft, block, 'outputColumn', outputColumn);
  const calculation = { transform, scope, column: named ?? block.name };
  // Other blocks go on using a transform that they share with this one.
  const own = ownTransformOf(block);
  if (own) return changeTransform(draft, own, partsOf(draft, calculation, own));
  writeProperty(draft, block, 'uses', { reference: addFormula(draft, graph, calculation) });
}

/** A transform that is there stays, unless the formula brings in what its author has not used. */
function needsCalculator(
  { model }: Draft,
  block: ast.Block,
  formula: ReadFormula,
  transform: TransformOfFormula,
): boolean {
  const isPortable = model.obstacles.length === 0;
  if (!findAssignment(block, 'uses')) return !(isPortable && transform.isPortable);
  if (isPortable) return !transform.isPortable;
  const old = transformOf(block);
  return hasCall(formula.expression) && !hasCall(old && resultOf(old));
}

function convertToCalculator(draft: Draft, block: ast.Block, columns: Value): void {
  const type = libraryType(block.$container, 'ColumnCalculator');
  const own = ownTransformOf(block);
  draft.requireWhole(block);
  draft.replaceOriginal(spanOfFeature(block, 'type'), type.name);
  const body = draft.bodyOf(block.body);
  // What an engineer has written about the calculation is still about it.
  const comments = [...block.body.properties, ...(own ? [own] : [])].flatMap((statement) => {
    const { from, to } = spanOf(statement);
    const { text } = draft.model;
    const start = statement === own ? (noteCommentsOf(own)[0]?.from ?? from) : from;
    const trail = statement === own ? trailingComments(text, to) : '';
    return tokenize(text.slice(start, to) + trail).hidden.map(({ image }) => image.trimEnd());
  });
  const above: Layout = comments.length === 0 ? '' : writtenLines(`${comments.join('\n')}\n`, '', '  ');
  body.insert('PropertyAssignment', [above, layoutOfProperty(draft, type, 'columns', columns)], body.last());
  for (const assignment of block.body.properties) draft.remove(assignment, 'none');
  if (own) draft.remove(own, 'note');
}

const oneColumn = (name: string, { source }: ReadFormula): Value => ({
  entries: [{ name, value: { expression: source } }],
});

function checkColumn(name: string): string {
  if (name === '') throw new ChangeRefused('The column needs a name.');
  return name;
}

interface Calculation {
  transform: TransformOfFormula;
  scope: FormulaScope;
  column: string;
}

function addFormula(draft: Draft, graph: Graph, calculation: Calculation, block?: string): string {
  const name = claimName(draft, `${nameFrom(block ?? calculation.column, 'Column')}Formula`);
  // Only inside a composite can a transform read its properties.
  const scope = graph.$type === 'Pipeline' ? usualScope(graph, 'transform') : graph;
  addTransform(draft, scope, name, partsOf(draft, calculation));
  return name;
}

function partsOf(
  draft: Draft,
  { transform: { inputs, type, expression }, scope, column }: Calculation,
  old?: ast.TransformDefinition,
): TransformParts {
  const taken = [...inputs.map((input) => input.name), ...scope.properties.keys()];
  const wishes = [old && outputOf(old)?.name, portName(column, draft.model.syntax, [])];
  const name =
    wishes.find((wish) => wish && !taken.includes(wish)) ?? portName('result', draft.model.syntax, taken);
  return { inputs, output: { name, type }, expression };
}
