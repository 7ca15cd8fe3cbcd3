import { DidChangeWatchedFilesNotification, type Connection } from 'vscode-languageserver';
import type { Workspace } from './workspace.ts';

const QUIET_MILLISECONDS = 100;

/** Keeps the workspace in step with the editor, and the editor's diagnostics in step with the workspace. */
export function syncDocuments(
  connection: Connection,
  workspace: Workspace,
  watchesFiles: () => boolean,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function publish(startedBy: typeof timer): Promise<void> {
    for (const uri of workspace.openUris) {
      const { diagnostics } = await workspace.modelOf(uri);
      // Newer work is on its way.
      if (timer !== startedBy) return;
      await connection.sendDiagnostics({ uri, diagnostics });
    }
  }

  /** For all open documents, since any of them may import what has changed. */
  function publishSoon(): void {
    if (workspace.host.checksItself) return;
    clearTimeout(timer);
    timer = setTimeout(
      () => void publish(timer).catch((error: unknown) => connection.console.error(String(error))),
      QUIET_MILLISECONDS,
    );
  }

  function setText(uri: string, text: string | undefined): void {
    workspace.setText(uri, text);
    publishSoon();
  }

  function filesChanged(): void {
    workspace.forgetModels();
    publishSoon();
  }

  connection.onDidOpenTextDocument(({ textDocument: { uri, text } }) => setText(uri, text));
  connection.onDidChangeTextDocument(({ textDocument: { uri }, contentChanges }) => {
    for (const { text } of contentChanges) setText(uri, text);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    setText(uri, undefined);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onDidSaveTextDocument(filesChanged);
  connection.onDidChangeWatchedFiles(filesChanged);
  connection.onInitialized(() => {
    if (!watchesFiles()) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*.jv' }] })
      .catch((error: unknown) => connection.console.warn(String(error)));
  });
}
