import { columnFlowOf } from '../blocks/column-flow.ts';
import { columnReference } from '../formula/column-reference.ts';
import * as ast from '../generated/ast.ts';
import { assignmentOf, builtinNameOf } from '../model/block-type.ts';
import { blockAt, pipesInto, pipesOf } from '../model/graph.ts';
import { baseReferenceOf } from '../model/value-type.ts';
import { numberLiteral } from '../print/literals.ts';
import { printType } from '../print/print-expression.ts';
import { spanOf } from '../tokens.ts';
import type { Primitive } from '../types/primitives.ts';
import type { Rule } from '../value.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { usualScope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph, refuseUnknown } from './draft/lookups.ts';
import { claimBlockName, claimName, nameFrom } from './draft/names.ts';
import { isShared, mentionsOf } from './draft/references.ts';
import { checkRule } from './draft/rules.ts';
import { addConstraint } from './set-constraint.ts';
import { calculateColumn } from './set-formula.ts';
import { addValueType, changeValueType, constraintsOf } from './set-value-type.ts';

/** Jayvee has no filter. A row is set aside if a cell does not fit its column's type, or cannot be calculated. */
export function keepRows(draft: Draft, change: ChangeOf<'keepRows'>): void {
  const block = blockInGraph(draft.model, change);
  const { column, rule } = change;
  const columns = columnFlowOf(block).output;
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
  if (assignmentOf(source, 'parseWith')) {
    throw new ChangeRefused(
      `${source.name} reads its rows with parseWith, and such a table never sets a row aside.`,
    );
  }
  const list =
    builtinNameOf(source) === 'TableInterpreter' ? assignmentOf(source, 'columns')?.value : undefined;
  const declared = ast.isCollectionLiteral(list) ? list.elements.filter(ast.isColumnDeclaration) : [];
  const declaration = declared.find(({ name }) => name === column);
  const obstacle =
    obstacleOn(path, column) ?? (declaration ? undefined : `it comes from inside ${source.name}`);
  if (declaration && !obstacle) return constrain(draft, source, declaration, rule, primitive);

  const formula =
    primitive === 'integer' || primitive === 'decimal' ? failingUnless(rule, column, primitive) : undefined;
  if (!formula)
    throw new ChangeRefused(
      `Rows cannot be chosen by "${column}" here, because ${obstacle}. Choose them at ${source.name}.`,
    );
  const name = claimBlockName(draft, block.$container, `KeepBy${nameFrom(column, '')}`);
  calculateColumn(draft, {
    op: 'calculateColumn',
    graph: change.graph,
    after: block.name,
    formula,
    outputColumn: column,
    name,
    note: 'Adds nothing, but cannot be worked out for the rows to leave out, which sets them aside.',
  });
}

function checkSuits(rule: Rule, column: string, primitive: Primitive): void {
  if (rule.kind === 'expression') return;
  if ('values' in rule && rule.values.length === 0) throw new ChangeRefused('List at least one value.');
  const isForNumbers = rule.kind === 'range' || ('values' in rule && typeof rule.values[0] === 'number');
  const holds = primitive === 'text' ? 'texts' : primitive === 'boolean' ? 'true or false' : 'numbers';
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

/** Why a rule at the start of the path would not do the same as one at its end. */
function obstacleOn(path: ast.Block[], column: string): string | undefined {
  for (const step of path.slice(1)) {
    const written = assignmentOf(step, 'outputColumn')?.value;
    if (!ast.isTextLiteral(written) || written.value === column) return `${step.name} calculates it`;
  }
  const branching = path
    .slice(0, -1)
    .find((step) => pipesOf(step.$container).filter((pipe) => blockAt(pipe.from) === step).length > 1);
  return branching && `${branching.name} also feeds another branch`;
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

/** The column itself, plus nothing that fails to be worked out where the rule does not hold. */
function failingUnless(rule: Rule, column: string, primitive: Primitive): string | undefined {
  const name = columnReference(column);
  const above = (limit: number): string =>
    `(${name} ${limit < 0 ? '+' : '-'} ${numberLiteral(Math.abs(limit))})`;
  const factors: string[] = [];
  const divisors: string[] = [];
  if (rule.kind === 'range') {
    const { min, max } = rule;
    if (min !== undefined) (rule.minExclusive ? divisors : factors).push(`sqrt ${above(min)}`);
    if (max !== undefined)
      (rule.maxExclusive ? divisors : factors).push(`sqrt (${numberLiteral(max)} - ${name})`);
  } else if ('values' in rule) {
    const distances = (rule.values as number[]).map(above);
    if (rule.kind === 'noneOf') divisors.push(...distances);
    else factors.push(`sqrt -((${distances.join(' * ')}) pow 2)`);
  }
  if (factors.length + divisors.length === 0) return undefined;
  // Jayvee 0.6.4 takes two slashes on a line for a pattern, so there is one division at most.
  const divisor = divisors.length > 1 ? `(${divisors.join(' * ')})` : divisors[0];
  const nothing = ['0', ...factors].join(' * ') + (divisor ? ` / ${divisor}` : '');
  return primitive === 'integer' ? `${name} + round (${nothing})` : `${name} + ${nothing}`;
}
