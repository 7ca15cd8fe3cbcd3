import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import * as lsp from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const folder = mkdtempSync(join(tmpdir(), 'jayvee lsp '));
const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
const textDocument = { uri: uriOf('bikes.jv') };
const units = 'publish valuetype Count oftype integer { constraints: []; }\n';
const text = `use { Count } from "./units.jv";

pipeline Bikes {
  Source -> Csv -> Typed -> Export;

  // From <img src=x> [the city](https://example.org)
  block Source oftype LocalFileExtractor {
    filePath: "bikes.csv";
  }
  block Csv oftype CSVFileInterpreter { }
  block Typed oftype TableInterpreter { columns: ["Bikes" oftype Count]; }
  block Export oftype CSVFileLoader { file: "out.csv"; }
}
`;

const server = spawn(process.execPath, [join(import.meta.dirname, 'main.ts'), 'lsp', '--stdio']);
const client = lsp.createProtocolConnection(server.stdout, server.stdin);
const diagnostics = new Map<string, lsp.Diagnostic[]>();
let version = 1;

const documentOf = (source: string) => TextDocument.create('', '', 0, source);
const at = (word: string, source = text) => ({
  textDocument,
  position: documentOf(source).positionAt(source.indexOf(word)),
});
const type = (source: string) =>
  client.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
    textDocument: { ...textDocument, version: ++version },
    contentChanges: [{ text: source }],
  });
const open = (name: string, source: string) =>
  client.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { uri: uriOf(name), languageId: 'jayvee', version: 1, text: source },
  });
const expectCodes = (codes: string[]) =>
  vi.waitFor(() => expect(diagnostics.get(textDocument.uri)?.map(({ code }) => code)).toEqual(codes), 60_000);

beforeAll(async () => {
  writeFileSync(join(folder, 'units.jv'), units);
  writeFileSync(join(folder, 'bikes.csv'), 'Bikes\n3\nmany\n4\n');
  client.onNotification(
    lsp.PublishDiagnosticsNotification.type,
    (sent) => void diagnostics.set(sent.uri, sent.diagnostics),
  );
  client.listen();
  await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities: {} });
  await client.sendNotification(lsp.InitializedNotification.type, {});
  await open('bikes.jv', text);
});

afterAll(() => {
  server.kill();
  rmSync(folder, { recursive: true, force: true });
});

it('reports a mistake and mends it with a quick fix', async () => {
  const mistyped = text.replace('filePath', 'filePaht');
  await type(mistyped);
  await expectCodes(['unknown-property']);
  const [fix] = (await client.sendRequest(lsp.CodeActionRequest.type, {
    textDocument,
    range: diagnostics.get(textDocument.uri)![0]!.range,
    context: { diagnostics: [] },
  })) as lsp.CodeAction[];
  expect(TextDocument.applyEdits(documentOf(mistyped), fix!.edit!.changes![textDocument.uri]!)).toBe(text);
  await type(text);
  await expectCodes([]);
});

it('tells an importer of an unsaved edit to its import', async () => {
  await open('units.jv', '');
  await expectCodes(['not-published']);
  await client.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
    textDocument: { uri: uriOf('units.jv') },
  });
  await expectCodes([]);
});

it('completes in plain text for an editor without snippets', async () => {
  const { items } = (await client.sendRequest(
    lsp.CompletionRequest.type,
    at('}\n  block Typed'),
  )) as lsp.CompletionList;
  expect(items[0]).toMatchObject({ label: 'delimiter', textEdit: { newText: 'delimiter: "";' } });
});

it('shows a comment in hover help as text', async () => {
  const hover = await client.sendRequest(lsp.HoverRequest.type, at('Source'));
  expect(hover!.contents).toHaveProperty(
    'value',
    expect.stringContaining('From <img src=x> [the city](https://example.org)'),
  );
});

it('goes to a definition in an import and in the library', async () => {
  expect(await client.sendRequest(lsp.DefinitionRequest.type, at('Count]'))).toMatchObject({
    uri: uriOf('units.jv'),
    range: { start: { line: 0, character: 18 } },
  });
  const { uri, range } = (await client.sendRequest(
    lsp.DefinitionRequest.type,
    at('filePath'),
  )) as lsp.Location;
  expect(readFileSync(fileURLToPath(uri), 'utf8').split('\n')[range.start.line]).toBe(
    '  property filePath oftype text;',
  );
});

it('finds references and renames', async () => {
  const places = await client.sendRequest(lsp.ReferencesRequest.type, {
    ...at('Csv'),
    context: { includeDeclaration: true },
  });
  expect(places!.map(({ range }) => range.start.line)).toEqual([3, 9]);
  const edit = await client.sendRequest(lsp.RenameRequest.type, { ...at('Csv'), newName: 'Cells' });
  expect(TextDocument.applyEdits(documentOf(text), edit!.changes![textDocument.uri]!)).toBe(
    text.replaceAll('Csv', 'Cells'),
  );
  await expect(
    client.sendRequest(lsp.RenameRequest.type, { ...at('Csv'), newName: 'Typed' }),
  ).rejects.toThrow('already stands for');
});

it('gives the outline and the folds', async () => {
  const [pipeline] = (await client.sendRequest(lsp.DocumentSymbolRequest.type, {
    textDocument,
  })) as lsp.DocumentSymbol[];
  expect(pipeline!.children!.map(({ name }) => name)).toEqual(['Source', 'Csv', 'Typed', 'Export']);
  expect(await client.sendRequest(lsp.FoldingRangeRequest.type, { textDocument })).toEqual([
    { startLine: 2, endLine: 11 },
    { startLine: 6, endLine: 7 },
  ]);
});

it('runs a pipeline from its lens', async () => {
  const [lens] = (await client.sendRequest(lsp.CodeLensRequest.type, { textDocument }))!;
  expect(await client.sendRequest(lsp.ExecuteCommandRequest.type, lens!.command!)).toMatchObject({
    ok: true,
  });
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('Bikes\n3\n4');
});

it('formats', async () => {
  const untidy = 'constraint  Few on integer:value<3 ;';
  await type(untidy);
  const edits = await client.sendRequest(lsp.DocumentFormattingRequest.type, {
    textDocument,
    options: { tabSize: 2, insertSpaces: true },
  });
  expect(TextDocument.applyEdits(documentOf(untidy), edits!)).toBe('constraint Few on integer: value < 3;\n');
});

it('ends when asked, and leaves no copy of the library', async () => {
  await type(text);
  const { uri } = (await client.sendRequest(lsp.DefinitionRequest.type, at('CSVFileLoader'))) as lsp.Location;
  await client.sendRequest(lsp.ShutdownRequest.type);
  await expect(client.sendRequest(lsp.HoverRequest.type, at('Source'))).rejects.toThrow('shut down');
  const exited = once(server, 'exit');
  await client.sendNotification(lsp.ExitNotification.type);
  expect((await exited)[0]).toBe(0);
  expect(existsSync(fileURLToPath(uri))).toBe(false);
});
