// What becomes of a column's new name in one block: which of the block's words change, and what it hands on.
import { columnsBehind, type ArrivingTable } from '../blocks/column-flow.ts';
import { primitiveType, type TableColumn } from '../blocks/column.ts';
import { knownPropertiesOf } from '../blocks/property-values.ts';
import { addedColumns, withFreeNames, type JoinerSettings } from '../blocks/whole-table-effects.ts';
import { staticContext } from '../evaluate/context.ts';
import type * as ast from '../generated/ast.ts';
import { builtinNameOf } from '../model/block-type.ts';
import { inputsOfBlock, takesSeveralPipes } from '../model/inputs.ts';
import { ChangeRefused } from './change.ts';
import { mentionsIn, nameIn, type ColumnMention } from './column-mentions.ts';

/** From old names to new ones. Behind a join there may be several, as `Name 2` becomes `Name`. */
export type Renamings = ReadonlyMap<string, string>;

/** Its columns have their old names. */
export interface RenamedTable extends ArrivingTable {
  renamings: Renamings;
}

export interface Passage {
  uses: [mention: ColumnMention, to: string][];
  renamings: Renamings;
  /** Names that may mean another column behind the block. No later block may use them. */
  doubt?: { names: string[]; reason: string };
}

export function passageThrough(block: ast.Block, tables: RenamedTable[]): Passage {
  const type = builtinNameOf(block);
  const [first] = tables as [RenamedTable];
  const uses = tables.flatMap(({ input, renamings }) => renamed(mentionsIn(block, input).reads, renamings));
  if (type === 'TableJoiner') return { uses, ...throughJoin(block, tables) };
  if (type === 'TableStacker') return { uses, ...throughStack(block, tables) };
  if (type === 'TableGrouper' || type === 'TablePivoter')
    return { uses, renamings: throughGroups(block, first.renamings) };
  if (takesSeveralPipes(block)) {
    refuseIfInQuery(
      block,
      tables.flatMap(({ renamings }) => [...renamings].flat()),
    );
    return { uses, ...inDoubt(block, tables) };
  }
  const renamings = new Map<string, string>();
  for (const [from, to] of first.renamings) {
    const { overwrites, passesOn } = throughChain(block, first, from, to);
    uses.push(...renamed(overwrites, first.renamings));
    if (passesOn) renamings.set(from, to);
  }
  return { uses, renamings };
}

const renamed = (mentions: ColumnMention[], renamings: Renamings): Passage['uses'] =>
  mentions.flatMap((mention) => {
    const to = renamings.get(nameIn(mention));
    return to === undefined ? [] : [[mention, to]];
  });

const nameTaken = (block: ast.Block, name: string): ChangeRefused =>
  new ChangeRefused(`${block.name} has a column "${name}" of its own. Choose another name.`);

/** SQL ignores letter case, and may give the same word another meaning at each place. */
export function refuseIfInQuery(block: ast.Block, names: string[]): void {
  if (builtinNameOf(block) !== 'SQLQuery') return;
  const { query } = knownPropertiesOf(block, staticContext);
  const isNamed = (name: string): boolean => {
    const pattern = name.replaceAll('"', '""').replaceAll(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return new RegExp(`(?<!\\w)${pattern}(?!\\w)`, 'i').test(typeof query === 'string' ? query : '');
  };
  const name = names.find(isNamed);
  if (name !== undefined)
    throw new ChangeRefused(
      `The SQL of ${block.name} names "${name}", and is not rewritten for you. Rename the column behind ${block.name}, or in both places by hand.`,
    );
}

function inDoubt(block: ast.Block, tables: RenamedTable[]): Omit<Passage, 'uses'> {
  const names = tables.flatMap(({ renamings }) => [...renamings].flat());
  const reason = `it is not known which table that column comes from in ${block.name}`;
  return { renamings: new Map(), doubt: { names: names.flatMap((name) => [name, `${name} 2`]), reason } };
}

/**
 * The real columns may be unknown, or not fit the block. So it is first tried on a made-up table of just the
 * columns that it names, and one more.
 */
function throughChain(
  block: ast.Block,
  table: RenamedTable,
  from: string,
  to: string,
): { overwrites: ColumnMention[]; passesOn: boolean } {
  const { reads, makes } = mentionsIn(block);
  let input: readonly TableColumn[] = Array.from(new Set([from, ...reads.map(nameIn), '\0']), (name) => ({
    name,
    type: primitiveType('text'),
  }));
  let output = columnsBehind(block, [{ ...table, columns: input }]);
  if (!output && table.columns?.some(({ name }) => name === from))
    [input, output] = [table.columns, columnsBehind(block, [table])];
  const gives = (name: string): boolean => output?.some((column) => column.name === name) ?? true;
  // A block that overwrites the column goes on overwriting it.
  const overwrites = input.every(({ name }) => gives(name))
    ? makes.filter((mention) => nameIn(mention) === from)
    : [];
  const passesOn =
    !output || overwrites.length > 0 || output.includes(input.find(({ name }) => name === from)!);
  const makesNewName =
    makes.some((mention) => nameIn(mention) === to) ||
    (output && gives(to) && !input.some(({ name }) => name === to));
  if (passesOn && makesNewName) throw nameTaken(block, to);
  return { overwrites, passesOn };
}

/** Only the columns that rows are grouped by go on. A total of the same name is another column. */
function throughGroups(block: ast.Block, renamings: Renamings): Renamings {
  const { by = [], names = [] } = knownPropertiesOf(block, staticContext) as Record<string, string[]>;
  const made = [...mentionsIn(block).makes.map(nameIn), ...names];
  const kept = new Map([...renamings].filter(([from]) => by.includes(from)));
  for (const to of kept.values()) if (made.includes(to)) throw nameTaken(block, to);
  return kept;
}

function throughJoin(block: ast.Block, tables: RenamedTable[]): Omit<Passage, 'uses'> {
  const unfed = { columns: [], renamings: new Map<string, string>() };
  const [main, lookup] = inputsOfBlock(block).map(
    ({ name }) => tables.find(({ input }) => input === name) ?? unfed,
  );
  const settings = knownPropertiesOf(block, staticContext) as Partial<JoinerSettings>;
  const { match = new Map<string, string>(), columns, keep = 'all' } = settings;
  if (!main?.columns || !lookup?.columns || !columns) return inDoubt(block, tables);
  const added = addedColumns(lookup.columns, { match, columns, keep });
  const afterwards = (old: readonly TableColumn[], { renamings }: typeof main): TableColumn[] =>
    old.map(({ name, type }) => ({ name: renamings.get(name) ?? name, type }));
  const after = withFreeNames(afterwards(main.columns, main), afterwards(added, lookup));
  const pairs = withFreeNames(main.columns, added).map(({ name }, at) => [name, after[at]!.name] as const);
  return { renamings: new Map(pairs.filter(([from, to]) => from !== to)) };
}

/** Columns stand below each other by their names, so a new name in one table can part two or bring two together. */
function throughStack(block: ast.Block, tables: RenamedTable[]): Omit<Passage, 'uses'> {
  const renamings = new Map(tables.flatMap((table) => [...table.renamings]));
  const merged: string[] = [];
  for (const [from, to] of renamings) {
    if (mentionsIn(block).makes.some((mention) => nameIn(mention) === to)) throw nameTaken(block, to);
    for (const { block: feeder, columns, renamings: own } of tables) {
      const has = (name: string): boolean | undefined => columns?.some((column) => column.name === name);
      if (own.get(from) === to) continue;
      if (has(from) !== false)
        throw new ChangeRefused(
          `${feeder} ${columns ? 'has' : 'may have'} a column "${from}" too, and ${block.name} makes one column of both. Rename it behind ${block.name}.`,
        );
      if (has(to)) merged.push(from);
    }
  }
  for (const from of merged) renamings.delete(from);
  const reason = `${block.name} would put it below another column of the new name`;
  return { renamings, ...(merged.length > 0 && { doubt: { names: merged, reason } }) };
}
