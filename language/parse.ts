import type { LangiumDocument } from 'langium';
import type { JayveeFile } from './generated/ast.ts';
import { blocksOf, graphsOf, pipeAsWritten, pipesOf, type Graph } from './model/graph.ts';
import { load } from './sources/load.ts';
import type { ParseOptions } from './sources/parse-options.ts';
import type { Source } from './sources/source.ts';
import { syntaxOf } from './syntax/markers.ts';
import { obstaclesIn } from './syntax/obstacles.ts';
import type { Syntax } from './syntax/syntax.ts';
import type { Diagnostic } from './validation/diagnostic.ts';
import type { Obstacle } from './view/document-view.ts';

export interface GraphOutline {
  name: string;
  blocks: { name: string; type: string }[];
  /** `input` is there only where the text names one. */
  pipes: { from: string; to: string; input?: string }[];
}

/** A text and what it means. It never changes: an edit gives a new model. */
export interface Model {
  readonly text: string;
  /** With syntax errors, it has `undefined` where its types promise a value. */
  readonly ast: JayveeFile;
  readonly syntax: Syntax;
  /** In the order of the text. */
  readonly diagnostics: Diagnostic[];
  /** Pipelines, then composites. */
  readonly graphs: GraphOutline[];
  /** What keeps Jayvee 0.6.4 from accepting the file, its errors aside. */
  readonly obstacles: Obstacle[];
  readonly hasSyntaxErrors: boolean;
  readonly options: ParseOptions;
  readonly document: LangiumDocument<JayveeFile>;
  readonly source: Source;
}

/** Parses and validates a text. What is wrong with it is in the model's diagnostics, never thrown. */
export async function parse(text: string, options: ParseOptions = {}): Promise<Model> {
  const source = await load(text, options);
  const { ast, diagnostics, document, parsed } = source;
  return {
    text,
    ast,
    get syntax() {
      return syntaxOf(source);
    },
    diagnostics,
    graphs: graphsOf(ast).map(outlineOf),
    get obstacles() {
      return obstaclesIn(source);
    },
    hasSyntaxErrors: parsed.parserErrors.length > 0,
    options,
    document,
    source,
  };
}

function outlineOf(graph: Graph): GraphOutline {
  return {
    name: graph.name,
    blocks: blocksOf(graph).map(({ name, type }) => ({ name, type: type?.$refText ?? '' })),
    pipes: pipesOf(graph).map(pipeAsWritten),
  };
}
