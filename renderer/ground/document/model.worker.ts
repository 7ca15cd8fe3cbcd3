// Parses, validates and plans changes, away from the thread that draws.
import { createBirpc } from 'birpc';
import { ChangeRefused, type Change, type PlannedChange } from '../../../language/edit/change.ts';
import { copyBlocks } from '../../../language/edit/copy.ts';
import { edit, planChange } from '../../../language/edit/edit.ts';
import { checkFormula } from '../../../language/formula/check-formula.ts';
import { parse, type Model } from '../../../language/parse.ts';
import { allImports } from '../../../language/sources/all-imports.ts';
import type { DocumentView } from '../../../language/view/document-view.ts';
import { viewOf } from '../../../language/view/view-of.ts';

export interface Source {
  text: string;
  path: string | undefined;
  libraries: string[];
  /** Counts up when something beside the text has changed, such as an imported file. */
  generation: number;
}

export interface FileAccess {
  readFile: (path: string) => Promise<string | undefined>;
}

let latest: { source: Source; model: Promise<Model> } | undefined;

function modelOf(source: Source): Promise<Model> {
  const { text, path, libraries, generation } = source;
  if (latest?.source.text !== text || latest.source.path !== path || latest.source.generation !== generation)
    latest = { source, model: parse(text, { path, libraries, readFile: (file) => window.readFile(file) }) };
  return latest.model;
}

const calls = {
  async view(source: Source): Promise<DocumentView> {
    return viewOf(await modelOf(source));
  },
  /** The paths of the imports that `readFile` rejected. */
  async refusedImports(source: Source): Promise<string[]> {
    return allImports((await modelOf(source)).source).flatMap(({ path, reason }) => (reason ? [path] : []));
  },
  async plan(source: Source, change: Change): Promise<PlannedChange | { refusal: string }> {
    try {
      return await planChange(await modelOf(source), change);
    } catch (error) {
      if (error instanceof ChangeRefused) return { refusal: error.message };
      throw error;
    }
  },
  /** What would keep a new file that this change makes from running on Jayvee 0.6.4. */
  async obstaclesOfNewFile(change: Change): Promise<string[]> {
    return viewOf(await edit(await parse(''), change)).obstacles.map(({ message }) => message);
  },
  async checkFormula(
    source: Source,
    request: Parameters<typeof checkFormula>[1],
  ): Promise<ReturnType<typeof checkFormula>> {
    return checkFormula(await modelOf(source), request);
  },
  async copy(source: Source, graph: string, blocks: string[]): Promise<string> {
    return copyBlocks(await modelOf(source), graph, blocks);
  },
};

export type ModelCalls = typeof calls;

const window = createBirpc<FileAccess, ModelCalls>(calls, {
  post: (message) => self.postMessage(message),
  on: (receive) => self.addEventListener('message', (event) => receive(event.data)),
  timeout: -1,
});
