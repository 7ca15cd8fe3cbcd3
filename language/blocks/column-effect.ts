import type { Code } from '../validation/diagnostic.ts';
import type { Where } from '../validation/report.ts';
import type { TableColumn } from './column.ts';

/**
 * What a block does to the columns of a table, as a pure function. The checker, the forms and the executor all
 * call it. `input` is what the first of `inputs` brings, and empty if that is no table. It gives nothing where the columns cannot be told.
 */
export type ColumnEffect<Settings> = (
  input: readonly TableColumn[],
  context: ColumnContext<Settings>,
) => readonly TableColumn[] | undefined;

export interface ColumnContext<Settings> {
  /** Before a run, those that the text does not tell yet are left out. */
  readonly properties: Partial<Settings>;
  /** One for each pipe: in the order in which the type declares its inputs, then in that of the pipes. */
  readonly inputs: readonly ColumnInput[];
  /** Says what the block asks of the columns in vain. It is an error in the text, and fails the block in a run. */
  readonly report: (problem: ColumnProblem) => void;
}

export interface ColumnInput {
  /** The name of the input that the pipe enters. */
  readonly input: string;
  /** The name of the block that it comes from. */
  readonly block: string;
  readonly columns: readonly TableColumn[];
}

export interface ColumnProblem {
  message: string;
  property?: string;
  /** The column at fault, which is marked where the property names it. */
  name?: string | undefined;
}

/** What the library's own effects can add. */
export interface PlacedColumnProblem extends ColumnProblem {
  code?: Code;
  /** The place inside a formula. */
  where?: Where;
  /** The side of a named list on which the column stands, if it may be on both. */
  side?: 'name' | 'value';
  /** Jayvee source that would mend it. */
  suggestion?: string | undefined;
}

/** By the name of a block type. */
export type ColumnEffects = Readonly<Record<string, ColumnEffect<never>>>;
