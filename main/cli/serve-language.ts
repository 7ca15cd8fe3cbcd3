import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node';
import type { Model } from '../../language/parse.ts';
import type { ListFolder } from '../../language/server/files-near.ts';
import { startLanguageServer } from '../../language/server/language-server.ts';
import { loadExtensions } from '../../runtime/extensions/load-extensions.ts';
import { parseOptionsOf } from '../../runtime/extensions/parse-options.ts';
import { readImportedText } from '../../runtime/io/files/network-shares.ts';
import { runInWorker } from '../../runtime/worker/run-in-worker.ts';
import { pipelineProblems, pipelineText, problemText } from './report-text.ts';

let builtInFolder: string | undefined;

/** Editors open files, so a built-in text that a definition leads to becomes one while the server runs. */
function uriOfBuiltIn(name: string, text: string): string {
  if (builtInFolder === undefined) {
    const folder = (builtInFolder = mkdtempSync(join(tmpdir(), 'jayvee-library-')));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  const path = join(builtInFolder, name);
  if (!existsSync(path)) writeFileSync(path, text, { mode: 0o444 });
  return pathToFileURL(path).href;
}

const listFolder: ListFolder = async (folder) =>
  (await readdir(folder, { withFileTypes: true })).map((entry) => ({
    name: entry.name,
    path: join(folder, entry.name),
    kind: entry.isDirectory() ? 'folder' : 'file',
  }));

/** As in the editor: the text as it stands, saved or not, in the file's own folder. */
async function run(
  { text, options: { path } }: Model,
  pipeline: string,
  extensions: string[],
  signal: AbortSignal,
): Promise<{ ok: boolean; message: string }> {
  const workingDirectory = path && dirname(path);
  const report = await runInWorker(
    { text, path, workingDirectory, pipelines: [pipeline], extensions },
    { signal },
  );
  const problems = [...report.problems, ...report.pipelines.flatMap(pipelineProblems)];
  const parts = [
    ...problems.map((problem) => problemText(problem, path ?? '')),
    ...report.pipelines.map(pipelineText),
  ];
  return { ok: report.ok, message: parts.join('').trim() };
}

/** Carries out `jayvee-studio lsp`. */
export async function serveLanguage(extensionPaths: string[]): Promise<void> {
  const options = parseOptionsOf((await loadExtensions(extensionPaths)).extensions);
  startLanguageServer((connecting) => createConnection(process.stdin, process.stdout, connecting), {
    pathOf: (uri) => (uri.startsWith('file:') ? fileURLToPath(uri) : undefined),
    uriOf: (path) => pathToFileURL(path).href,
    readFile: (path, openPaths) =>
      readImportedText(path, openPaths, 'Open a file from there in this editor.'),
    listFolder,
    extensions: () => Promise.resolve(options),
    uriOfBuiltIn,
    run: (model, pipeline, signal) => run(model, pipeline, extensionPaths, signal),
  });
}
