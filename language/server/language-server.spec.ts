import { PassThrough } from 'node:stream';
import { expect, it, onTestFinished, vi } from 'vitest';
import * as lsp from 'vscode-languageserver-protocol/node';
import { createConnection } from 'vscode-languageserver/node';
import { startLanguageServer } from './language-server.ts';
import type { ServerHost } from './workspace.ts';

const textDocument = { uri: '/project/main.jv' };
const text = `// From <img src=x> [the city](https://example.org)
constraint Few on integer: value < 3;
pipeline P { block B oftype CSVInterpreter { } }`;
const atName = { textDocument, position: { line: 1, character: 12 } };
const inBlock = { textDocument, position: { line: 2, character: 45 } };

async function started(capabilities: lsp.ClientCapabilities, run?: ServerHost['run']) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  startLanguageServer(
    (options) =>
      createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down), options),
    {
      pathOf: (uri) => uri,
      uriOf: (path) => path,
      readFile: async () => undefined,
      listFolder: async () => [],
      extensions: async () => ({}),
      checksItself: true,
      run,
    },
  );
  const client = lsp.createProtocolConnection(down, up);
  client.listen();
  onTestFinished(() => client.dispose());
  await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities });
  await client.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { ...textDocument, languageId: 'jayvee', version: 1, text },
  });
  return {
    client,
    hover: async () => (await client.sendRequest(lsp.HoverRequest.type, atName))!.contents,
    help: async () =>
      ((await client.sendRequest(lsp.CompletionRequest.type, inBlock)) as lsp.CompletionList).items[0]!
        .documentation,
  };
}

const plainHover = {
  kind: 'plaintext',
  value: 'constraint Few on integer: value < 3;\n\nFrom <img src=x> [the city](https://example.org)',
};

it('sends plain text to an editor that offers no Markdown', async () => {
  const { hover, help } = await started({});
  expect(await hover()).toEqual(plainHover);
  expect(await help()).toEqual(expect.stringMatching(/^[^\\]+\.$/));
});

it('sends Markdown only where the editor offers it, with comments as text', async () => {
  const inHover = await started({ textDocument: { hover: { contentFormat: ['markdown'] } } });
  expect(await inHover.hover()).toEqual({
    kind: 'markdown',
    value: expect.stringContaining(String.raw`From \<img src\=x\> \[the city\]\(https\:`),
  });
  expect(await inHover.help()).toBeTypeOf('string');

  const inCompletion = await started({
    textDocument: {
      hover: { contentFormat: ['plaintext'] },
      completion: { completionItem: { documentationFormat: ['markdown'] } },
    },
  });
  expect(await inCompletion.hover()).toEqual(plainHover);
  expect(await inCompletion.help()).toEqual({ kind: 'markdown', value: expect.stringMatching(/\\\.$/) });
});

it('refuses every request after shutdown', async () => {
  const run = vi.fn();
  const { client, hover } = await started({}, run);
  await client.sendRequest(lsp.ShutdownRequest.type);
  const refusal = { code: lsp.ErrorCodes.InvalidRequest };
  await expect(hover()).rejects.toMatchObject(refusal);
  for (const method of ['shutdown', 'initialize', 'workspace/executeCommand', 'jayvee/source'])
    await expect(
      client.sendRequest(method, { command: 'jayvee.run', arguments: [textDocument.uri, 'P'] }),
    ).rejects.toMatchObject(refusal);
  expect(run).not.toHaveBeenCalled();
});

it('stops a run at shutdown, and answers once that has cleaned up', async () => {
  const steps: string[] = [];
  const { client } = await started({}, async (_model, _pipeline, signal) => {
    steps.push('running');
    await new Promise((resolve) => signal.addEventListener('abort', () => setTimeout(resolve, 20)));
    steps.push('cleaned up');
    return { ok: false, message: 'Stopped.' };
  });
  const command = { command: 'jayvee.run', arguments: [textDocument.uri, 'P'] };
  const outcome = client.sendRequest(lsp.ExecuteCommandRequest.type, command);
  await vi.waitFor(() => expect(steps).toEqual(['running']), 60_000);
  await client.sendRequest(lsp.ShutdownRequest.type);
  expect(steps).toEqual(['running', 'cleaned up']);
  expect(await outcome).toMatchObject({ ok: false });
});
