// The language server of the text pane. The first message brings its two ports.
import { createBirpc } from 'birpc';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { ListFolder } from '../../../language/server/files-near.ts';
import { startLanguageServer } from '../../../language/server/language-server.ts';
import { pathOf, uriOf } from './document-uri.ts';

export interface PageCalls {
  readFile: (path: string) => Promise<string | undefined>;
  listFolder: ListFolder;
  libraries: () => string[];
}

function start(protocolPort: MessagePort, pagePort: MessagePort): void {
  const page = createBirpc<PageCalls>(
    {},
    {
      post: (message) => pagePort.postMessage(message),
      on: (receive) => (pagePort.onmessage = (event) => receive(event.data)),
      timeout: -1,
    },
  );
  startLanguageServer(
    (options) =>
      createConnection(
        new BrowserMessageReader(protocolPort),
        new BrowserMessageWriter(protocolPort),
        options,
      ),
    {
      pathOf,
      uriOf,
      readFile: (path) => page.readFile(path),
      listFolder: (folder) => page.listFolder(folder),
      extensions: async () => ({ libraries: await page.libraries() }),
      onlyLineFeedsEndLines: true,
      checksItself: true,
    },
  );
}

self.addEventListener('message', ({ ports }) => start(ports[0]!, ports[1]!), { once: true });
