import { columnFlowOf, columnsBehind } from '../blocks/column-flow.ts';
import type { TableColumn } from '../blocks/column.ts';
import * as ast from '../generated/ast.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { declaredTypeAt } from '../model/formula.ts';
import { blockAt, pipesOf } from '../model/graph.ts';
import { stringLiteral } from '../print/literals.ts';
import { spanOfFeature } from '../tokens.ts';
import { isSummaryType } from '../types/type.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { columnsIn, mentionsIn, nameIn, type ColumnMention } from './column-mentions.ts';
import { passageThrough, refuseIfInQuery, type Passage, type RenamedTable } from './column-trail.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { quoteOf } from './draft/replace-value.ts';

/** It follows the column down the pipes for as long as it is the same one. The block may have either name for it. */
export function renameColumnUses(draft: Draft, change: ChangeOf<'renameColumnUses'>): void {
  const start = blockInGraph(draft.model, change);
  const { from, to } = change;
  if (to === '') throw new ChangeRefused('The column needs a name.');
  if (from === to) return;
  const own = laterInSameBlock(start, from, to).filter((mention) => nameIn(mention) === from);
  const uses = new Map([...own.map((mention) => [mention, to] as const), ...usesBehind(start, from, to)]);
  for (const [mention, name] of uses) {
    const span = spanOfFeature(mention, mention.$type === 'TextLiteral' ? 'value' : 'name');
    const isColumn = mention.$type === 'ColumnReference';
    draft.replaceOriginal(
      span,
      isColumn ? quotedColumn(name) : stringLiteral(name, quoteOf(draft, [mention])),
    );
  }
}

type Outgoing = Pick<RenamedTable, 'columns' | 'renamings'> & { doubts: NonNullable<Passage['doubt']>[] };

function usesBehind(start: ast.Block, from: string, to: string): Passage['uses'] {
  const columns = withOldName(columnFlowOf(start).output, from, to);
  const outgoing = new Map<string, Outgoing>([
    [start.name, { columns, renamings: new Map([[from, to]]), doubts: [] }],
  ]);
  return blocksBehind(start).flatMap((block) => {
    const tables = columnFlowOf(block).inputs.map((table) => ({
      ...table,
      ...(outgoing.get(table.block) ?? { renamings: new Map<string, string>(), doubts: [] }),
    }));
    const doubts = new Set(tables.flatMap((table) => table.doubts));
    for (const doubt of doubts) refuseIfUsed(block, doubt);
    const isReached = tables.some(({ renamings }) => renamings.size > 0);
    const passage: Passage = isReached ? passageThrough(block, tables) : { uses: [], renamings: new Map() };
    if (passage.doubt) doubts.add(passage.doubt);
    outgoing.set(block.name, {
      columns: columnsBehind(block, tables),
      renamings: passage.renamings,
      doubts: [...doubts],
    });
    return passage.uses;
  });
}

/** The columns as the later blocks still know them. */
function withOldName(columns: readonly TableColumn[] | undefined, from: string, to: string): typeof columns {
  if (columns?.some(({ name }) => name === from)) return columns.filter(({ name }) => name !== to);
  return columns?.map((column) => (column.name === to ? { ...column, name: from } : column));
}

function refuseIfUsed(block: ast.Block, { names, reason }: NonNullable<Passage['doubt']>): void {
  refuseIfInQuery(block, names);
  const { reads, makes } = mentionsIn(block);
  const name = [...reads, ...makes].map(nameIn).find((used) => names.includes(used));
  if (name !== undefined)
    throw new ChangeRefused(`${block.name} uses "${name}", but ${reason}. Rename the column further on.`);
}

/** Each comes after all that feed it. Those in a circle are left out. */
function blocksBehind(start: ast.Block): ast.Block[] {
  const leaving = Map.groupBy(pipesOf(start.$container), ({ from }) => blockAt(from));
  const fedBy = (block: ast.Block): ast.Block[] =>
    (leaving.get(block) ?? []).flatMap(({ to }) => blockAt(to) ?? []).filter((next) => next !== start);
  // The map and the list grow while they are walked.
  const pipesLeft = new Map([[start, 0]]);
  for (const block of pipesLeft.keys())
    for (const next of fedBy(block)) pipesLeft.set(next, (pipesLeft.get(next) ?? 0) + 1);
  const ordered = [start];
  for (const block of ordered)
    for (const next of fedBy(block)) {
      pipesLeft.set(next, pipesLeft.get(next)! - 1);
      if (pipesLeft.get(next) === 0) ordered.push(next);
    }
  return ordered.slice(1);
}

/** The formulas below the one that makes the column. A total does not see those above it. */
function laterInSameBlock(block: ast.Block, from: string, to: string): ColumnMention[] {
  const made = mentionsIn(block)
    .makes.filter(ast.isNamedEntry)
    .filter((entry) => !isSummaryType(declaredTypeAt(entry)));
  const maker = made.findIndex(({ name }) => name === from || name === to);
  const later = maker < 0 ? [] : made.slice(maker + 1);
  return later.flatMap((entry) => [...columnsIn(entry.value), entry]);
}
