import { columnFlowOf } from '../blocks/column-flow.ts';
import { formulaOf } from '../formula/formula-of.ts';
import { formulaScope } from '../formula/formula-scope.ts';
import { portName, translate, type FormulaScope, type Translation } from '../formula/translate.ts';
import type * as ast from '../generated/ast.ts';
import { builtinNameOf } from '../model/block-type.ts';
import type { Graph } from '../model/graph.ts';
import { outputOf } from '../model/transform.ts';
import { anchorFor, declareBlock, placeBlock } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { ownTransformOf, usualScope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { claimBlockName, claimName, nameFrom } from './draft/names.ts';
import { findAssignment, writeProperty } from './draft/properties.ts';
import { addTransform, changeTransform, type TransformParts } from './set-transform.ts';

export function setFormula(draft: Draft, change: ChangeOf<'setFormula'>): void {
  const block = blockInGraph(draft.model, change);
  if (builtinNameOf(block) !== 'TableTransformer') {
    throw new ChangeRefused(`${block.name} does not calculate a column, so it has no formula.`);
  }
  const { formula, outputColumn } = change;
  if (formula.trim() === formulaOf(block) && columnFlowOf(block).problems.length === 0) {
    if (outputColumn !== undefined) writeProperty(draft, block, 'outputColumn', checkColumn(outputColumn));
    return;
  }
  const translation = translated(formula, formulaScope(block, 'in', draft.model.syntax));
  const old = findAssignment(block, 'outputColumn')?.value;
  const column = outputColumn ?? (old?.$type === 'TextLiteral' ? old.value : block.name);
  writeProperty(
    draft,
    block,
    'inputColumns',
    translation.inputs.map((input) => input.column),
  );
  if (outputColumn !== undefined) writeProperty(draft, block, 'outputColumn', checkColumn(outputColumn));

  // Other blocks go on using a transform that they share with this one.
  const own = ownTransformOf(block);
  if (own) return changeTransform(draft, own, partsOf(draft, translation, column, own));
  writeProperty(draft, block, 'uses', {
    reference: addFormula(draft, block.$container, translation, column),
  });
}

export function calculateColumn(draft: Draft, change: ChangeOf<'calculateColumn'> & { note?: string }): void {
  const after = blockInGraph(draft.model, { graph: change.graph, block: change.after });
  const graph = after.$container;
  const outputColumn = checkColumn(change.outputColumn);
  const translation = translated(change.formula, formulaScope(after, 'after', draft.model.syntax));
  const properties = {
    inputColumns: translation.inputs.map((input) => input.column),
    outputColumn,
    uses: { reference: addFormula(draft, graph, translation, outputColumn, change.name) },
  };
  const name = change.name ?? claimBlockName(draft, graph, `Calculate${nameFrom(outputColumn, '')}`);
  const placement = { after: after.name, splice: true };
  declareBlock(
    draft,
    graph,
    { type: 'TableTransformer', name, properties, note: change.note },
    anchorFor(draft, graph, placement),
  );
  placeBlock(draft, graph, name, placement);
  // The block is what the user asked for, so it comes first.
  draft.added.reverse();
}

function checkColumn(name: string): string {
  if (name === '') throw new ChangeRefused('The column needs a name.');
  return name;
}

function translated(formula: string, scope: FormulaScope): Translation {
  const result = translate(formula, scope);
  if (Array.isArray(result)) throw new ChangeRefused(result[0]?.message);
  return result;
}

function addFormula(
  draft: Draft,
  graph: Graph,
  translation: Translation,
  column: string,
  block?: string,
): string {
  const name = claimName(draft, `${nameFrom(block ?? column, 'Column')}Formula`);
  // Only inside a composite can a transform read its properties.
  const scope = graph.$type === 'Pipeline' ? usualScope(graph, 'transform') : graph;
  addTransform(draft, scope, name, partsOf(draft, translation, column));
  return name;
}

function partsOf(
  draft: Draft,
  translation: Translation,
  column: string,
  old?: ast.TransformDefinition,
): TransformParts {
  const { inputs, type, expression, transform } = translation;
  const taken = transform.ports.map((port) => port.name);
  const wishes = [old && outputOf(old)?.name, portName(column, draft.model.syntax, [])];
  const name =
    wishes.find((wish) => wish && !taken.includes(wish)) ?? portName('result', draft.model.syntax, taken);
  return { inputs, output: { name, type }, expression };
}
