import type { Primitive } from '../../language/types/primitives.ts';

/** A column of dates is read as text. */
export type DetectedType = Exclude<Primitive, 'date' | 'datetime'>;

/** What the user has decided. Whatever is left out is guessed. */
export interface Choices extends LayoutChoices {
  /** By the column's position in the sheet, from 0. */
  columns?: Record<string, { keep?: boolean; type?: DetectedType; name?: string }>;
  /** By the `id` of a finding. */
  answers?: Record<string, string>;
}

/** The choices that decide which cells there are. When one changes, the file is read again. */
export interface LayoutChoices {
  entry?: string;
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  enclosing?: string;
  header?: HeaderRows;
}

/** The header starts at `row`, counted from 1. With no `rows`, the data starts there. */
export interface HeaderRows {
  row: number;
  rows: number;
}

/** How a file reads under some choices, as plain data. */
export interface Reading extends LayoutChoices {
  /** The name of the file, as it was given. */
  name: string;
  header: HeaderRows;
  entries?: string[];
  sheets?: string[];
  /** The first rows of the sheet, each as a short line, to choose the header from. */
  top: string[];
  columns: ReadColumn[];
  /** The first rows of data, with a cell for each of `columns`. */
  rows: ReadCell[][];
  rowCount: number;
  /** False if only the start of the file was read. */
  complete: boolean;
  findings: Finding[];
}

export interface ReadColumn {
  /** Its position in the sheet, from 0. */
  index: number;
  name: string;
  keep: boolean;
  type: DetectedType;
}

export interface ReadCell {
  text: string;
  /** `empty`: it is stored as no value. `bad`: it sets its row aside. */
  state?: 'empty' | 'bad';
}

/** Something about the file that the user should know, and may have a say in. */
export interface Finding {
  id: string;
  /** `question`: the file cannot tell. `warning`: it may be misread. */
  level: 'question' | 'warning' | 'note';
  /** The columns that the sentence starts with. */
  subject?: string;
  text: string;
  options?: { value: string; label: string }[];
  answer?: string;
}
