import type { TableBatch, TableColumn } from '../../values.ts';
import type { JoinSide } from './key-facts.ts';

/** An input of a join, which can be read more than once. */
export interface KeyTable {
  /** The block that it comes from. */
  block: string;
  columns: readonly TableColumn[];
  /** It is all of the input, not a sample. */
  complete: boolean;
  read(): AsyncIterable<TableBatch>;
}

export type KeyTables = Record<JoinSide, KeyTable>;
