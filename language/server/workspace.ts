import { TextDocument } from 'langium';
import type { Location, Range, TextEdit as ProtocolEdit } from 'vscode-languageserver-types';
import type { TextEdit } from '../edit/change.ts';
import { parse, type Model } from '../parse.ts';
import { normalPath } from '../sources/import-path.ts';
import type { ParseOptions } from '../sources/parse-options.ts';
import type { Source } from '../sources/source.ts';
import type { Span } from '../view/document-view.ts';
import { filesNear, type ListFolder } from './files-near.ts';

/** What the server needs of the place where it runs. */
export interface ServerHost {
  /** None for a document that was never saved. */
  pathOf: (uri: string) => string | undefined;
  uriOf: (path: string) => string;
  /** `openPaths` are the files that the user has opened, whose network shares may be used. */
  readFile: (path: string, openPaths: string[]) => Promise<string | undefined>;
  listFolder: ListFolder;
  /** What extensions add. */
  extensions: () => Promise<Pick<ParseOptions, 'libraries' | 'checks'>>;
  /** Where the editor can open a built-in text. Without it, the editor asks `jayvee/source`. */
  uriOfBuiltIn?: (name: string, text: string) => string;
  /** Runs a pipeline, and says how it went. */
  run?: (model: Model, pipeline: string, signal: AbortSignal) => Promise<{ ok: boolean; message: string }>;
  /** The editor does not count a lone carriage return as the end of a line. */
  onlyLineFeedsEndLines?: boolean;
  /** The editor finds the problems itself, so the text is parsed only to answer a question. */
  checksItself?: boolean;
}

/** The open documents and their models. */
export class Workspace {
  readonly host: ServerHost;
  private readonly open = new Map<string, string>();
  private readonly models = new Map<string, Promise<Model>>();
  private readonly lines = new WeakMap<Source, TextDocument>();
  /** The texts of other files that a definition has led to. */
  private readonly shown = new Map<string, string>();

  constructor(host: ServerHost) {
    this.host = host;
  }

  get openUris(): string[] {
    return [...this.open.keys()];
  }

  /** With no text, the document is closed. */
  setText(uri: string, text: string | undefined): void {
    if (text === undefined) this.open.delete(uri);
    else this.open.set(uri, text);
    this.forgetModels();
  }

  /** Any file may import the one that has changed. */
  forgetModels(): void {
    this.models.clear();
  }

  modelOf(uri: string): Promise<Model> {
    const text = this.open.get(uri);
    if (text === undefined) return Promise.reject(new Error(`${uri} is not open.`));
    const model = this.models.get(uri) ?? this.parse(text, this.host.pathOf(uri));
    this.models.set(uri, model);
    return model;
  }

  /** None if the file cannot be read. */
  async modelAt(path: string): Promise<Model | undefined> {
    const text = await this.read(path).catch(() => undefined);
    return text === undefined ? undefined : this.parse(text, path);
  }

  /** The files near a model's own that hold a word. */
  async neighboursWith({ options: { path } }: Model, word: string): Promise<Model[]> {
    if (path === undefined) return [];
    const neighbours: Model[] = [];
    for (const other of await filesNear(path, this.host.listFolder)) {
      if (normalPath(other) === normalPath(path)) continue;
      const text = await this.read(other).catch(() => undefined);
      if (text?.includes(word)) neighbours.push(await this.parse(text, other));
    }
    return neighbours;
  }

  uriOf({ origin, path = '', text, document }: Source): string {
    const isBuiltIn = origin === 'library' || origin === 'extension';
    const uri = isBuiltIn
      ? (this.host.uriOfBuiltIn?.(path, text) ?? document.uri.toString())
      : (this.openUriOf(path) ?? this.host.uriOf(path));
    if (origin !== 'file') this.shown.set(uri, text);
    return uri;
  }

  textOf(uri: string): string | undefined {
    return this.shown.get(uri);
  }

  linesOf(source: Source): TextDocument {
    if (!this.host.onlyLineFeedsEndLines) return source.document.textDocument;
    const lines =
      this.lines.get(source) ??
      TextDocument.create('', 'jayvee', 0, source.text.replaceAll(/\r(?!\n)/g, ' '));
    this.lines.set(source, lines);
    return lines;
  }

  rangeOf(source: Source, { from, to }: Span): Range {
    const lines = this.linesOf(source);
    return { start: lines.positionAt(from), end: lines.positionAt(to) };
  }

  /** `uri` is that of the model's own document, which may have no path. */
  locationOf(source: Source, span: Span, asked: { uri: string; model: Model }): Location {
    return {
      uri: source === asked.model.source ? asked.uri : this.uriOf(source),
      range: this.rangeOf(source, span),
    };
  }

  editsOf(source: Source, edits: TextEdit[]): ProtocolEdit[] {
    return edits.map((edit) => ({ range: this.rangeOf(source, edit), newText: edit.insert }));
  }

  private openUriOf(path: string): string | undefined {
    return this.openUris.find((uri) => normalPath(this.host.pathOf(uri) ?? '') === normalPath(path));
  }

  /** What is in an editor counts, saved or not. */
  private async read(path: string): Promise<string | undefined> {
    const openPaths = this.openUris.flatMap((uri) => this.host.pathOf(uri) ?? []);
    return this.open.get(this.openUriOf(path) ?? '') ?? this.host.readFile(path, openPaths);
  }

  private async parse(text: string, path: string | undefined): Promise<Model> {
    return parse(text, { ...(await this.host.extensions()), path, readFile: (file) => this.read(file) });
  }
}
