import type { Primitive } from '../types/primitives.ts';
import type { Port, Rule, Value } from '../value.ts';

/**
 * All that the interface shows of a document, as plain data that can cross to another thread.
 * Offsets stand only in `spans` and `problems`, so typing in one block leaves the other blocks equal.
 */
export interface DocumentView {
  syntax: 'legacy' | 'v0.6' | 'next';
  /** What keeps Jayvee 0.6.4 from accepting the file. Empty if nothing does. */
  obstacles: Obstacle[];
  hasSyntaxErrors: boolean;
  /** This file's pipelines, then its composites, then the composites from elsewhere that those use. */
  graphs: GraphView[];
  /** Every block type in scope, in palette order. */
  blockTypes: BlockTypeView[];
  /** Every transform, value type and constraint in scope anywhere in the file. */
  definitions: DefinitionView[];
  parameters: ParameterView[];
  problems: Problem[];
  spans: ElementSpan[];
}

/** UTF-16 offsets into the text. */
export interface Span {
  from: number;
  to: number;
}

export interface ElementSpan extends Span {
  kind: 'graph' | 'block' | 'definition';
  definitionKind?: DefinitionView['kind'];
  name: string;
  /** The pipeline or composite that holds the element. */
  graph?: string;
}

export interface Obstacle extends Span {
  message: string;
  line: number;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Problem extends Span {
  severity: Severity;
  message: string;
  code?: string;
  /** From 1. */
  line: number;
  column: number;
  graph?: string;
  block?: string;
  property?: string;
  definition?: string;
}

export type Origin = 'file' | 'import' | 'library' | 'extension';

export interface GraphView {
  kind: 'pipeline' | 'composite';
  name: string;
  /** Only graphs of the file itself can be changed. */
  origin: Origin;
  note: string;
  blocks: BlockView[];
  /** In a composite, the first and last pipe name its ports. */
  pipes: PipeView[];
  ports?: { input: Port; output: Port };
  /** The files that a pipeline must not save to, each with the block that reads it. */
  sources?: { path: string; block: string }[];
}

export interface PipeView {
  from: string;
  to: string;
  /** The input of `to` that it enters. The first needs no name, and in a view it never has one. */
  input?: string;
}

export interface InputView {
  name: string;
  /** "Lookup table" */
  title: string;
  /** The name of an IO type. */
  type: string;
  /** It takes any number of pipes. */
  many: boolean;
}

export interface BlockView {
  name: string;
  type: string;
  /** The comment above the block, without its marks. */
  note: string;
  /** Only what the text sets. */
  properties: Record<string, Value>;
  /** Required properties that are not set: the block "needs setup". */
  missing: string[];
  /** Its errors and warnings, less those that only say that it needs setup or lacks a pipe. */
  problems: { severity: Severity; message: string; property?: string }[];
  /** The columns that arrive and leave, where the text tells them. */
  inputColumns?: ColumnView[];
  outputColumns?: ColumnView[];
  /** Only if its type can take more than one pipe: each of them, by input and then as they are written. */
  inputTables?: { input: string; block: string; columns?: ColumnView[] }[];
  /** For a TableTransformer: its transform as a formula over column names. */
  formula?: string;
}

export interface ColumnView {
  name: string;
  type: string;
  primitive: Primitive;
}

export interface BlockTypeView {
  name: string;
  /** "Read as CSV" */
  title: string;
  /** "Open it" */
  category: string;
  help: string;
  /** What a new block of this type is called: `Source`, `Csv`. */
  blockName: string;
  /** One line for the canvas. `{property}` stands for that property's value. */
  summary: string;
  /** Left out of the palette until searched for. */
  advanced: boolean;
  /** Further words that a search finds it by. */
  keywords: string[];
  /** Without one, its ports decide. */
  icon?: BlockIcon;
  /** Jayvee itself does not have it. */
  studioOnly: boolean;
  /** IO type names; `None` where there is no port. */
  input: string;
  output: string;
  /** In their order, and only if the type can take more than one pipe. */
  inputs?: InputView[];
  composite: boolean;
  origin: Origin;
  /** Those that fit the file's syntax, in the spelling of that syntax. */
  properties: PropertyView[];
}

/** What `@icon` may name. */
export const blockIcons = [
  'filter',
  'formula',
  'rename',
  'columns',
  'rows',
  'fill',
  'pivot',
  'sort',
  'totals',
  'join',
  'stack',
  'folder',
  'database',
] as const;
export type BlockIcon = (typeof blockIcons)[number];

/** From a property's `@control` tag, where its type alone does not tell. */
export type Control =
  | 'open-file'
  | 'save-file'
  | 'url'
  | 'password'
  | 'input-columns'
  | 'input-column'
  | 'input-column-pairs'
  | 'sql'
  | 'date-formats'
  | 'sheet-name'
  | 'archive-entry';

export interface PropertyView {
  name: string;
  title: string;
  help: string;
  /** As declared: `text`, `Collection<CellRange>`. */
  type: string;
  /** The primitive behind `type`, if it has one. Only these can be runtime parameters. */
  primitive?: Primitive;
  required: boolean;
  default?: Value;
  /** What a new block gets, where the default is not what a newcomer expects. */
  startingValue?: Value;
  control?: Control;
  /** The input whose columns its texts are. In a named list those are the values, and the names are the first input's. */
  columnsOf?: string;
  /** For a file: how its name usually ends, without the dot. */
  fileExtension?: string;
  /** For cell ranges: each must be a whole row, or a whole column. */
  whole?: 'row' | 'column';
  choices?: { value: string; label: string }[];
  /** Whether a value outside `choices` is allowed. */
  openChoices?: boolean;
  /** Its value is not to be shown. */
  secret?: true;
  /** It has no effect while that other property has this text. */
  notWith?: { property: string; value: string };
  /** Folded away in the form until it is set. */
  advanced: boolean;
}

interface DefinitionBase {
  name: string;
  origin: Origin;
  /** The pipeline or composite that holds it; none at file level. */
  graph?: string;
  note: string;
  /** Blocks and definitions of this file that name it. */
  usedBy: { kind: 'block' | 'definition'; name: string; graph?: string }[];
}

export interface TransformView extends DefinitionBase {
  kind: 'transform';
  inputs: Port[];
  output?: Port;
  expression: string;
}

export interface ValueTypeView extends DefinitionBase {
  kind: 'valuetype';
  /** None for a row type, which has `fields`. */
  base?: string;
  primitive?: Primitive;
  constraints: string[];
  fields?: Port[];
}

export interface ConstraintView extends DefinitionBase {
  kind: 'constraint';
  on: string;
  rule: Rule;
}

export type DefinitionView = TransformView | ValueTypeView | ConstraintView;

export interface ParameterView {
  name: string;
  primitive: Primitive;
  /** It feeds a password or a header. */
  secret: boolean;
  usedBy: { graph?: string; block: string; property: string }[];
}
