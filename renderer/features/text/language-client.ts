import { LSPClient, LSPPlugin } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import { createBirpc } from 'birpc';
import type { Range, TextEdit } from 'vscode-languageserver-types';
import { applyEdits } from '../../ground/document/document-store.ts';
import { useModelDependencies } from '../../ground/document/model-worker.ts';
import { host } from '../../ground/host/host.ts';
import { hoverHelp } from './hover-help.ts';
import type { PageCalls } from './language-server.worker.ts';
import { onlyFormatting } from './only-formatting.ts';

let client: LSPClient | undefined;

/** Starts the server when it is first needed. */
export function languageClient(): LSPClient {
  return (client ??= connect());
}

function connect(): LSPClient {
  const protocol = new MessageChannel();
  const page = new MessageChannel();
  const worker = new Worker(new URL('./language-server.worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage(undefined, [protocol.port2, page.port2]);

  createBirpc<object, PageCalls>(
    {
      readFile: (path) => useModelDependencies.getState().readFile(path),
      listFolder: async (path) => (await host.listFolder({ path })).entries,
      libraries: () => useModelDependencies.getState().libraries,
    },
    {
      post: (message) => page.port1.postMessage(message),
      on: (receive) => (page.port1.onmessage = (event) => receive(event.data)),
    },
  );

  const connected = new LSPClient({
    // The first answer waits for the worker to load.
    timeout: 120_000,
    sanitizeHTML: onlyFormatting,
    extensions: [hoverHelp],
  }).connect({
    send: (message) => protocol.port1.postMessage(JSON.parse(message)),
    subscribe: (receive) => (protocol.port1.onmessage = (event) => receive(JSON.stringify(event.data))),
    unsubscribe: () => (protocol.port1.onmessage = null),
  });
  useModelDependencies.subscribe(() =>
    connected.notification('workspace/didChangeWatchedFiles', { changes: [] }),
  );
  return connected;
}

function pluginOf(view: EditorView): LSPPlugin {
  const plugin = LSPPlugin.get(view);
  if (!plugin) throw new Error('The text is no longer shown.');
  return plugin;
}

/**
 * Asks about the view's document, with the cursor as the position. An answer for an older text is never
 * given: the question is asked again.
 */
export async function askServer<Result>(
  view: EditorView,
  method: string,
  more: object = {},
): Promise<Result> {
  for (;;) {
    const plugin = pluginOf(view);
    const { doc, selection } = view.state;
    plugin.client.sync();
    const about = { textDocument: { uri: plugin.uri }, position: plugin.toPosition(selection.main.head) };
    const result = await plugin.client
      .request<object, Result>(method, { ...about, ...more })
      // The server's refusal arrives as plain data.
      .catch((error: { message: string }) => Promise.reject(new Error(error.message)));
    if (view.state.doc === doc) return result;
  }
}

export function rangeOf(view: EditorView, from: number, to: number): Range {
  const plugin = pluginOf(view);
  return { start: plugin.toPosition(from), end: plugin.toPosition(to) };
}

export function offsetsOf(view: EditorView, { start, end }: Range): { from: number; to: number } {
  const plugin = pluginOf(view);
  return { from: plugin.fromPosition(start), to: plugin.fromPosition(end) };
}

/** One undo step. */
export function applyServerEdits(view: EditorView, edits: TextEdit[]): void {
  applyEdits(edits.map(({ range, newText }) => ({ ...offsetsOf(view, range), insert: newText })));
}

export function isOwnDocument(view: EditorView, uri: string): boolean {
  return pluginOf(view).uri === uri;
}
