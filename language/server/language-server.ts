// The Language Server Protocol's side of things. The features themselves work on a model and offsets.
import {
  CodeActionKind,
  InsertTextFormat,
  InsertTextMode,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  SymbolKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CodeAction,
  type CompletionList,
  type Connection,
  type DocumentSymbol,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { ChangeRefused } from '../edit/change.ts';
import type { Model } from '../parse.ts';
import { format } from '../print/format.ts';
import { sourceOf } from '../sources/source.ts';
import { completionsAt } from './completion/completions.ts';
import { foldingRanges } from './folding.ts';
import { hoverAt } from './hover.ts';
import { markdown, markupFor } from './markup.ts';
import { mentionAt, nameSpanOf } from './mentions.ts';
import { outlineOf, type OutlineEntry } from './outline.ts';
import { quickFixesIn, upgradeFixes } from './quick-fixes.ts';
import { referencesTo } from './references.ts';
import { renamableAt, rename } from './rename.ts';
import { connectUntilShutdown, type Connect } from './shutdown.ts';
import { spacingEdits } from './spacing-edits.ts';
import { syncDocuments } from './sync-documents.ts';
import { Workspace, type ServerHost } from './workspace.ts';

const RUN_COMMAND = 'jayvee.run';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
  completionProvider: { triggerCharacters: [' ', '"', "'", '`', '.'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  codeLensProvider: {},
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  executeCommandProvider: { commands: [RUN_COMMAND] },
};

const symbolKinds: Record<OutlineEntry['kind'], SymbolKind> = {
  pipeline: SymbolKind.Module,
  block: SymbolKind.Object,
  blocktype: SymbolKind.Class,
  valuetype: SymbolKind.Struct,
  constraint: SymbolKind.Constant,
  constrainttype: SymbolKind.Interface,
  transform: SymbolKind.Function,
  iotype: SymbolKind.Interface,
};

/** A refusal reaches the user as it is worded. */
async function refusing<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ChangeRefused
      ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
      : error;
  }
}

/** What the editor can do, once it has said so. */
type Client = () => ClientCapabilities;

export function startLanguageServer(connect: Connect, host: ServerHost): void {
  const connection = connectUntilShutdown(connect);
  const workspace = new Workspace(host);
  let client: ClientCapabilities = {};

  connection.onInitialize((request) => {
    client = request.capabilities;
    return { capabilities, serverInfo: { name: 'Jayvee Studio' } };
  });
  syncDocuments(
    connection,
    workspace,
    () => client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
  );
  answerWriting(connection, workspace, () => client);
  answerReading(connection, workspace, () => client);
  answerRunning(connection, workspace);
  connection.listen();
}

async function placeOf(
  workspace: Workspace,
  { textDocument: { uri }, position }: TextDocumentPositionParams,
): Promise<{ uri: string; model: Model; offset: number }> {
  const model = await workspace.modelOf(uri);
  return { uri, model, offset: workspace.linesOf(model.source).offsetAt(position) };
}

function answerWriting(connection: Connection, workspace: Workspace, client: Client): void {
  connection.onCompletion(async (request): Promise<CompletionList | null> => {
    const { model, offset } = await placeOf(workspace, request);
    // Most spaces are just spaces.
    const afterSpace = request.context?.triggerCharacter === ' ';
    if (afterSpace && !/(\boftype|\bon|->|\w:) $/.test(model.text.slice(0, offset).slice(-9))) return null;
    // And most dots are a number's.
    const afterDot = request.context?.triggerCharacter === '.';
    if (afterDot && !/(->|\bto:)\s*\w+\.$/.test(model.text.slice(0, offset).slice(-200))) return null;
    const { replaced, offers } = await completionsAt(model, offset, workspace);
    if (afterSpace && offers[0]?.label === 'requires') return null;
    const range = workspace.rangeOf(model.source, replaced);
    const { snippetSupport, documentationFormat } = client().textDocument?.completion?.completionItem ?? {};
    const markup = markupFor(documentationFormat);
    const items = offers.map(({ label, kind, detail, help, snippet }, index) => {
      const newText = snippetSupport ? snippet : snippet?.replaceAll(/\$\{\d+:?([^}]*)\}/g, '$1');
      return {
        label,
        kind,
        detail,
        sortText: String(index).padStart(5, '0'),
        textEdit: { range, newText: newText ?? label },
        ...(help && {
          documentation: markup === markdown ? { kind: markup.kind, value: markup.text(help) } : help,
        }),
        ...(snippet && { insertTextMode: InsertTextMode.adjustIndentation }),
        ...(snippet && snippetSupport && { insertTextFormat: InsertTextFormat.Snippet }),
      };
    });
    return { isIncomplete: false, items };
  });

  connection.onPrepareRename((request) =>
    refusing(async () => {
      const { model, offset } = await placeOf(workspace, request);
      const mention = renamableAt(model, offset);
      return { range: workspace.rangeOf(model.source, mention), placeholder: mention.text };
    }),
  );

  connection.onRenameRequest((request) =>
    refusing(async () => {
      const { uri, model, offset } = await placeOf(workspace, request);
      const files = await rename(model, offset, request.newName, workspace);
      const changes = files.map(
        ({ model: { source }, edits }) =>
          [
            source === model.source ? uri : workspace.uriOf(source),
            workspace.editsOf(source, edits),
          ] as const,
      );
      return { changes: Object.fromEntries(changes) };
    }),
  );

  connection.onDocumentFormatting(({ textDocument: { uri } }) =>
    refusing(async () => {
      const { text, source, hasSyntaxErrors } = await workspace.modelOf(uri);
      if (hasSyntaxErrors)
        throw new ChangeRefused('The text can be formatted once its syntax errors are mended.');
      return workspace.editsOf(source, spacingEdits(text, format(text)));
    }),
  );

  connection.onCodeAction(
    async ({ textDocument: { uri }, range, context: { only } }): Promise<CodeAction[]> => {
      const model = await workspace.modelOf(uri);
      const lines = workspace.linesOf(model.source);
      const stretch = { from: lines.offsetAt(range.start), to: lines.offsetAt(range.end) };
      const isWanted = (kind: string): boolean => only?.some((wanted) => kind.startsWith(wanted)) ?? true;
      const fixes = [
        ...(isWanted(CodeActionKind.QuickFix) ? await quickFixesIn(model, stretch, workspace) : []),
        ...(isWanted(CodeActionKind.RefactorRewrite) ? await upgradeFixes(model) : []),
      ];
      return fixes.map(({ title, edits, diagnostic }) => ({
        title,
        kind: diagnostic ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite,
        diagnostics: diagnostic && [diagnostic],
        edit: { changes: { [uri]: workspace.editsOf(model.source, edits) } },
      }));
    },
  );
}

function answerReading(connection: Connection, workspace: Workspace, client: Client): void {
  connection.onHover(async (request) => {
    const { model, offset } = await placeOf(workspace, request);
    const markup = markupFor(client().textDocument?.hover?.contentFormat);
    const hover = hoverAt(model, offset, markup);
    if (!hover) return null;
    return {
      contents: { kind: markup.kind, value: hover.text },
      range: workspace.rangeOf(model.source, hover),
    };
  });

  connection.onDefinition(async (request) => {
    const asked = await placeOf(workspace, request);
    const { model, offset } = asked;
    const target = mentionAt(model.ast, offset)?.target;
    const source = target && sourceOf(target);
    if (source) return workspace.locationOf(source, nameSpanOf(target), asked);
    const [, imported] =
      [...model.source.imports].find(
        ([{ $cstNode: cst }]) => cst && cst.offset <= offset && offset <= cst.end,
      ) ?? [];
    return imported?.source ? workspace.locationOf(imported.source, { from: 0, to: 0 }, asked) : null;
  });

  connection.onRequest('jayvee/source', ({ uri }: { uri: string }) => workspace.textOf(uri) ?? null);

  connection.onReferences(async (request) => {
    const asked = await placeOf(workspace, request);
    const target = mentionAt(asked.model.ast, asked.offset)?.target;
    const files = target ? await referencesTo(target, asked.model, workspace) : [];
    return files.flatMap(({ model, mentions }) =>
      mentions
        .filter(({ declares }) => request.context.includeDeclaration || !declares)
        .map((mention) => workspace.locationOf(model.source, mention, asked)),
    );
  });

  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const { ast, source } = await workspace.modelOf(uri);
    const symbolOf = (entry: OutlineEntry): DocumentSymbol => ({
      name: entry.name,
      detail: entry.kind === 'block' ? entry.type : entry.kind,
      kind: symbolKinds[entry.kind],
      range: workspace.rangeOf(source, entry),
      selectionRange: workspace.rangeOf(source, entry.nameSpan),
      children: entry.children.map(symbolOf),
    });
    return outlineOf(ast).map(symbolOf);
  });

  connection.onFoldingRanges(async ({ textDocument: { uri } }) =>
    foldingRanges((await workspace.modelOf(uri)).text),
  );
}

function answerRunning(connection: Connection, workspace: Workspace): void {
  const shutdown = new AbortController();
  let runsEnded: Promise<unknown> = Promise.resolve();

  // The editor ends the process next, and a run that is cut off leaves its temporary files.
  connection.onShutdown(async () => {
    shutdown.abort();
    await runsEnded;
  });

  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const { ast, source } = await workspace.modelOf(uri);
    return outlineOf(ast)
      .filter(({ kind }) => kind === 'pipeline')
      .map(({ name, nameSpan }) => ({
        range: workspace.rangeOf(source, nameSpan),
        command: { title: `Run ${name}`, command: RUN_COMMAND, arguments: [uri, name] },
      }));
  });

  connection.onExecuteCommand(async ({ command, arguments: [uri, pipeline] = [] }) => {
    const { run } = workspace.host;
    if (command !== RUN_COMMAND || !run) return null;
    const running = workspace
      .modelOf(String(uri))
      .then((model) => run(model, String(pipeline), shutdown.signal));
    runsEnded = Promise.allSettled([runsEnded, running]);
    const outcome = await running;
    const type = outcome.ok ? MessageType.Info : MessageType.Error;
    await connection.sendNotification(ShowMessageNotification.type, { type, message: outcome.message });
    return outcome;
  });
}
