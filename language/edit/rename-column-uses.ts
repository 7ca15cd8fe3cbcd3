import { columnsBehind } from '../blocks/column-flow.ts';
import { primitiveType } from '../blocks/column.ts';
import * as ast from '../generated/ast.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { columnReferencesIn } from '../model/expression.ts';
import { blockAt, pipesOf } from '../model/graph.ts';
import { stringLiteral } from '../print/literals.ts';
import { spanOfFeature } from '../tokens.ts';
import { makesColumns, takesColumns } from '../view/column-roles.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { quoteOf } from './draft/replace-value.ts';

type ColumnMention = ast.ColumnReference | ast.TextLiteral | ast.NamedEntry;
type Renaming = ChangeOf<'renameColumnUses'>;

const nameIn = (mention: ColumnMention): string =>
  mention.$type === 'TextLiteral' ? mention.value : mention.name;

/** It follows the column down the pipes for as long as it is the same one. The block may have either name for it. */
export function renameColumnUses(draft: Draft, change: ChangeOf<'renameColumnUses'>): void {
  const start = blockInGraph(draft.model, change);
  const { from, to } = change;
  if (to === '') throw new ChangeRefused('The column needs a name.');
  if (from === to) return;
  const mentions = laterInSameBlock(start, from, to);
  const reached = new Set([start]);
  // The set grows while it is walked.
  for (const source of reached)
    for (const pipe of pipesOf(start.$container)) {
      const block = blockAt(pipe.from) === source ? blockAt(pipe.to) : undefined;
      if (!block || reached.has(block)) continue;
      const { uses, passesOn } = usesIn(block, change);
      mentions.push(...uses);
      if (passesOn) reached.add(block);
    }

  for (const mention of new Set(mentions)) {
    if (nameIn(mention) !== from) continue;
    const span = spanOfFeature(mention, mention.$type === 'TextLiteral' ? 'value' : 'name');
    const isColumn = mention.$type === 'ColumnReference';
    draft.replaceOriginal(span, isColumn ? quotedColumn(to) : stringLiteral(to, quoteOf(draft, [mention])));
  }
}

/**
 * The real columns are often unknown here, since the old name is a mistake by now. So the block is tried on a
 * made-up table of just the columns that it names, and one more.
 */
function usesIn(block: ast.Block, { from, to }: Renaming): { uses: ColumnMention[]; passesOn: boolean } {
  const { reads, makes } = mentionsIn(block);
  const names = new Set([from, ...reads.map(nameIn), '\0']);
  const input = Array.from(names, (name) => ({ name, type: primitiveType('text') }));
  const output = columnsBehind(block, input);
  const gives = (name: string): boolean => output?.some((column) => column.name === name) ?? true;
  // A block that overwrites the column goes on overwriting it.
  const overwrites = names.values().every(gives) ? makes.filter((mention) => nameIn(mention) === from) : [];
  const passesOn = !output || overwrites.length > 0 || output.includes(input[0]!);
  const makesNewName =
    makes.some((mention) => nameIn(mention) === to) || (output && gives(to) && !names.has(to));
  if (passesOn && makesNewName)
    throw new ChangeRefused(`${block.name} has a column "${to}" of its own. Choose another name.`);
  return { uses: [...reads, ...overwrites], passesOn };
}

/** The formulas below the one that makes the column. */
function laterInSameBlock(block: ast.Block, from: string, to: string): ColumnMention[] {
  const made = mentionsIn(block).makes.filter(ast.isNamedEntry);
  const maker = made.findIndex(({ name }) => name === from || name === to);
  const later = maker < 0 ? [] : made.slice(maker + 1);
  return later.flatMap((entry) => [...columnsIn(entry.value), entry]);
}

const columnsIn = (value: ast.PropertyValue | undefined): ColumnMention[] =>
  ast.isExpression(value) ? columnReferencesIn(value) : [];

/** Where a block names the columns that it reads, and those that it makes. Its declaration tells which is which. */
function mentionsIn(block: ast.Block): { reads: ColumnMention[]; makes: ColumnMention[] } {
  const reads: ColumnMention[] = [];
  const makes: ColumnMention[] = [];
  for (const assignment of block.body?.properties ?? []) {
    const { value } = assignment;
    const property = definitionOfProperty(assignment);
    const entries = ast.isNamedList(value) ? value.entries : [];
    const texts = (ast.isCollectionLiteral(value) ? value.elements : [value]).filter(ast.isTextLiteral);
    reads.push(...columnsIn(value), ...entries.flatMap((entry) => columnsIn(entry.value)));
    if (takesColumns(property)) reads.push(...texts, ...entries);
    else if (makesColumns(property)) makes.push(...texts, ...entries);
  }
  return { reads, makes };
}
