// Which rows of a preview stand for a group of rows: those of a total, and of the blocks behind it that keep its keys.
import type {
  CalculatorSettings,
  ColumnNames,
  RenamerSettings,
  TransformerSettings,
} from '../../../language/blocks/column-effects.ts';
import type { Summary } from '../../../language/blocks/properties.ts';
import type {
  GrouperSettings,
  JoinerSettings,
  PivoterSettings,
} from '../../../language/blocks/whole-table-effects.ts';
import type { PlannedBlock } from '../../plan/plan.ts';
import { namesOf } from '../preview-data.ts';
import type { RowGroups } from '../preview.ts';
import type { PreviewedBlock } from '../previewed-block.ts';

export interface Grouping {
  by: string[];
  totals: Summary[];
  /** Of a pivot: the column whose values divide each group, and those of them that count. None means all. */
  parts?: { column: string; names: string[] };
}

/** For a column that the block gives: the one of its first input whose cells it holds unchanged, if there is one. */
type Lineage = (column: string) => string | undefined;

const same: Lineage = (column) => column;
const sameBut =
  (changed: string[]): Lineage =>
  (column) =>
    changed.includes(column) ? undefined : column;

const groupings: Record<string, (properties: never) => Grouping> = {
  TableGrouper: ({ by, totals }: GrouperSettings) => ({ by, totals: [...totals.values()] }),
  TablePivoter: ({ by, total, nameColumn, names }: PivoterSettings) => ({
    by,
    totals: [total],
    parts: { column: nameColumn, names },
  }),
};

/** The blocks in which each row comes from one row of the first input. Behind any other, no row can be opened. */
const lineages: Record<string, (properties: never) => Lineage | undefined> = {
  RowFilter: () => same,
  RowLimiter: () => same,
  RowSorter: () => same,
  DuplicateRemover: () => same,
  ColumnSelector: () => same,
  ColumnRemover: () => same,
  ColumnRenamer:
    ({ names }: RenamerSettings) =>
    (column) =>
      names.keys().find((old) => names.get(old) === column) ?? column,
  ColumnCalculator: ({ columns }: CalculatorSettings) => sameBut([...columns.keys()]),
  TableTransformer: ({ outputColumn }: TransformerSettings) => sameBut([outputColumn]),
  GapFiller: ({ columns }: ColumnNames) => sameBut(columns),
  TableJoiner: ({ keep }: JoinerSettings) => (keep === 'both' ? undefined : same),
};

function entryFor<Entry>(
  table: Record<string, (properties: never) => Entry>,
  { type, description, planProblem, properties }: PlannedBlock,
): Entry | undefined {
  const isKnown = description.isLibrary && !planProblem && Object.hasOwn(table, type);
  return isKnown ? table[type]!(properties as never) : undefined;
}

export function groupingOf(block: PlannedBlock): Grouping | undefined {
  return entryFor(groupings, block);
}

export function rowGroupsOf(shown: PreviewedBlock): RowGroups | undefined {
  if (shown.sampled.output?.kind !== 'table') return undefined;
  // What each column of the shown block is called in the block that is looked at.
  let names: (string | undefined)[] = namesOf(shown.sampled.output);
  for (let at = shown; ;) {
    const { block, sources } = at;
    const grouping = groupingOf(block);
    if (grouping) {
      const keyColumns = grouping.by.map((key) => names.indexOf(key));
      const parts = names.map((name) =>
        grouping.parts && name && !grouping.by.includes(name) ? name : null,
      );
      return keyColumns.includes(-1) ? undefined : { block: block.name, keyColumns, parts };
    }
    const lineage = block.output === 'None' ? same : entryFor(lineages, block);
    if (!lineage || !sources[0]) return undefined;
    at = sources[0];
    const arriving = new Set<string | undefined>(namesOf(at.sampled.output));
    names = names.map((name) => name && lineage(name)).map((name) => (arriving.has(name) ? name : undefined));
  }
}
