import { columnFlowOf } from '../blocks/column-flow.ts';
import { primitiveType } from '../blocks/column.ts';
import * as ast from '../generated/ast.ts';
import { assignmentOf, builtinNameOf } from '../model/block-type.ts';
import { blockAt, pipesInto, pipesOf } from '../model/graph.ts';
import { baseReferenceOf } from '../model/value-type.ts';
import { printType } from '../print/print-expression.ts';
import { spanOf } from '../tokens.ts';
import { familyOf, type Primitive } from '../types/primitives.ts';
import type { Rule } from '../value.ts';
import { addBehind } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { usualScope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph, libraryType, refuseUnknown } from './draft/lookups.ts';
import { claimBlockName, claimName, nameFrom } from './draft/names.ts';
import { isShared, mentionsOf } from './draft/references.ts';
import { conditionOf } from './draft/rule-condition.ts';
import { checkRule } from './draft/rules.ts';
import { addConstraint } from './set-constraint.ts';
import { addValueType, changeValueType, constraintsOf } from './set-value-type.ts';

/** Jayvee has no filter, but a rule on the column's type does the same and stays portable. Else it is a RowFilter. */
export function keepRows(draft: Draft, change: ChangeOf<'keepRows'>): void {
  const block = blockInGraph(draft.model, change);
  const { column, rule } = change;
  // Behind a query or a pivot, only the data tells the columns.
  const seen = change.primitive && [{ name: column, type: primitiveType(change.primitive) }];
  const columns = columnFlowOf(block).output ?? seen;
  if (!columns)
    throw new ChangeRefused(`The columns of ${block.name} are not known yet. Set up its table first.`);
  const names = columns.map(({ name }) => name);
  const type =
    columns[names.indexOf(column)]?.type ?? refuseUnknown('The table has no column', column, names);
  const primitive = type.primitive;
  checkRule(rule);
  checkSuits(rule, column, primitive);

  const path = pathFromSource(block);
  const [source] = path as [ast.Block];
  const list =
    builtinNameOf(source) === 'TableInterpreter' ? assignmentOf(source, 'columns')?.value : undefined;
  const declared = ast.isCollectionLiteral(list) ? list.elements.filter(ast.isColumnDeclaration) : [];
  const declaration = declared.find(({ name }) => name === column);
  if (declaration && familyOf(primitive) !== 'date' && reachesUnchanged(path, column))
    return constrain(draft, source, declaration, rule, primitive);

  const graph = block.$container;
  const keep = { expression: conditionOf(draft, rule, column) };
  const name = claimBlockName(draft, graph, `KeepBy${nameFrom(column, '')}`);
  addBehind(draft, block, { type: libraryType(graph, 'RowFilter').name, name, properties: { keep } });
}

function checkSuits(rule: Rule, column: string, primitive: Primitive): void {
  if (rule.kind === 'expression') return;
  if ('values' in rule && rule.values.length === 0) throw new ChangeRefused('List at least one value.');
  const isForNumbers = rule.kind === 'range' || ('values' in rule && typeof rule.values[0] === 'number');
  const holds = { text: 'texts', number: 'numbers', boolean: 'true or false', date: 'dates' }[
    familyOf(primitive)
  ];
  const suits = isForNumbers ? 'numbers' : 'texts';
  if (holds !== suits) throw new ChangeRefused(`This rule is for ${suits}, but "${column}" holds ${holds}.`);
}

/** The blocks from the one that made the table up to this one. */
function pathFromSource(block: ast.Block): ast.Block[] {
  const path = new Set([block]);
  for (const step of path) {
    const [pipe] = columnFlowOf(step).input ? pipesInto(step) : [];
    const before = pipe && blockAt(pipe.from);
    if (before) path.add(before);
  }
  return [...path].reverse();
}

/** Whether a rule at the start of the path does the same as one at its end, and to no other branch. */
function reachesUnchanged(path: ast.Block[], column: string): boolean {
  const calculatesAnother = (block: ast.Block): boolean => {
    const written = assignmentOf(block, 'outputColumn')?.value;
    return ast.isTextLiteral(written) && written.value !== column;
  };
  const branches = (block: ast.Block): boolean =>
    pipesOf(block.$container).filter((pipe) => blockAt(pipe.from) === block).length > 1;
  return path.slice(1).every(calculatesAnother) && !path.slice(0, -1).some(branches);
}

function constrain(
  draft: Draft,
  block: ast.Block,
  declaration: ast.ColumnDeclaration,
  rule: Rule,
  primitive: Primitive,
): void {
  const stem = nameFrom(declaration.name, 'Column');
  const old = declaration.type.target.ref as ast.ValueTypeDefinition;
  const isOwn =
    mentionsOf(old).length === 1 &&
    !isShared(old, [block]) &&
    [block.$container, draft.model.ast].some((scope) => scope === old.$container);
  const graph = block.$container;
  // A type at the top of the file cannot name what stands inside a pipeline.
  const scope = isOwn || old.$container === graph ? old.$container : usualScope(graph, 'valuetype');
  const constraint = claimName(draft, `${stem}Rule`);
  const on = rule.kind === 'range' ? 'decimal' : primitive;
  if (isOwn) {
    changeValueType(draft, old, {
      base: printType(baseReferenceOf(old)),
      constraints: [...constraintsOf(old), constraint],
    });
  } else {
    const name = claimName(draft, `Kept${stem}`);
    addValueType(draft, scope, name, { base: printType(declaration.type), constraints: [constraint] });
    draft.replaceOriginal(spanOf(declaration.type), name);
  }
  addConstraint(draft, scope, constraint, { on, rule });
}
