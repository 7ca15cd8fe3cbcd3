import type { Primitive } from '../types/primitives.ts';
import type { Port, Rule, Value } from '../value.ts';

interface InGraph {
  /** A pipeline or composite of the file. */
  graph: string;
}

interface OnBlock extends InGraph {
  block: string;
}

interface OnPipe extends InGraph {
  from: string;
  to: string;
  /** The input of `to` that it enters, if not the first. */
  input?: string;
}

export type DefinitionKind = 'transform' | 'valuetype' | 'constraint';

interface OnDefinition {
  kind: DefinitionKind;
  name: string;
  /** The pipeline or composite that holds the definition; none at file level. */
  graph?: string;
}

/** Where a new block goes. With `after` and `before`, it takes the place of the pipe between them. */
export interface Placement {
  after?: string;
  before?: string;
  /** The input of `before`, if not the first. */
  input?: string;
  /** With `after`: the new block also takes over all of that block's outgoing pipes. */
  splice?: boolean;
}

/** One gesture as plain data. A name that is left out is chosen, sensible and free. */
export type Change =
  // Blocks and pipes
  | ({ op: 'addBlock'; type: string; name?: string; properties?: Record<string, Value> } & InGraph &
      Placement)
  /** Its neighbours are joined if they fit, unless `join` is false. `tidy` removes a transform that only it used. */
  | ({ op: 'removeBlock'; join?: boolean; tidy?: boolean } & OnBlock)
  | ({ op: 'renameBlock'; to: string } & OnBlock)
  | ({ op: 'setProperty'; property: string; value: Value } & OnBlock)
  | ({ op: 'removeProperty'; property: string } & OnBlock)
  /** Sets a text property to SQL. Several lines become a raw text, indented to its place. */
  | ({ op: 'setQuery'; property: string; query: string } & OnBlock)
  | ({ op: 'setNote'; note: string } & OnBlock)
  /** `via` lists block types to insert in between. */
  | ({ op: 'connect'; via?: string[] } & OnPipe)
  | ({ op: 'disconnect' } & OnPipe)
  /** Without `newInput`, a pipe that stays at its block keeps its input, and one that moves enters the first. */
  | ({ op: 'reconnect'; newFrom: string; newTo: string; newInput?: string } & OnPipe)
  /** Leads the pipe through a block that is there already. */
  | ({ op: 'putOnPipe'; block: string } & OnPipe)
  /** By one place among the pipes into its input. */
  | ({ op: 'movePipe'; way: 'earlier' | 'later' } & OnPipe)
  /** A block's two pipes change places. A join goes on matching the same keys. */
  | ({ op: 'swapInputs' } & OnBlock)
  /** `text` is `.jv` text: a whole file, or loose blocks, pipes and definitions. */
  | ({ op: 'paste'; text: string } & InGraph)
  | ({ op: 'duplicate'; blocks: string[] } & InGraph)
  // Pipelines and composites
  | { op: 'addPipeline'; name?: string }
  | ({ op: 'renameGraph'; to: string } & InGraph)
  | ({ op: 'removeGraph' } & InGraph)
  /** Adds the pipelines and definitions of another file's text, under free names. */
  | { op: 'addPipelinesFrom'; text: string }
  | ({
      op: 'group';
      blocks: string[];
      type: string;
      name?: string;
      expose: { block: string; property: string; as?: string }[];
    } & InGraph)
  | ({ op: 'ungroup' } & OnBlock)
  // Definitions: each `set` adds the definition, or changes just what differs
  | { op: 'setTransform'; name: string; graph?: string; inputs: Port[]; output: Port; expression: string }
  | { op: 'setValueType'; name: string; graph?: string; base: string; constraints: string[] }
  | { op: 'setConstraint'; name: string; graph?: string; on: string; rule: Rule }
  | ({ op: 'renameDefinition'; to: string } & OnDefinition)
  | ({ op: 'removeDefinition' } & OnDefinition)
  // Tables
  /** Sets a block's calculation from a formula. A TableTransformer becomes a ColumnCalculator if it must. */
  | ({ op: 'setFormula'; formula: string; outputColumn?: string } & OnBlock)
  /** Adds a calculation behind the block: a TableTransformer where that keeps the file portable. */
  | ({ op: 'calculateColumn'; after: string; formula: string; outputColumn: string; name?: string } & InGraph)
  /** Keeps only the rows of the block's table whose `column` follows the rule. `primitive` is its type, should the text not tell. */
  | ({ op: 'keepRows'; column: string; rule: Rule; primitive?: Primitive } & OnBlock)
  /** After a column has got another name in the block that makes it: gives it that name in all that follows. */
  | ({ op: 'renameColumnUses'; from: string; to: string } & OnBlock)
  // The file
  | { op: 'importName'; name: string; from: string }
  | { op: 'upgradeSyntax' }
  /** Several changes as one; each sees the result of the one before. */
  | { op: 'batch'; changes: Change[] };

export type ChangeOf<Op extends Change['op']> = Extract<Change, { op: Op }>;

/** Replaces the text from offset `from` up to `to`. Offsets refer to the text before any of the edits. */
export interface TextEdit {
  from: number;
  to: number;
  insert: string;
}

export interface PlannedChange {
  /** Sorted, and not overlapping. */
  edits: TextEdit[];
  /** What the change brought into being, so that the interface can select it. */
  added: { kind: 'graph' | 'block' | DefinitionKind; name: string; graph?: string }[];
  /** What the user should know of it, in the user's words. */
  notices?: string[];
}

/** A change that cannot be made. The message is the reason, in the user's words. */
export class ChangeRefused extends Error {
  override readonly name = 'ChangeRefused';
}

export const hiddenTypeRefusal = (name: string): ChangeRefused =>
  new ChangeRefused(
    `This needs the built-in ${name}, but another block type has that name here. Rename that one first.`,
  );
