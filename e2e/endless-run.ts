import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { answer } from './file-gestures.ts';
import { expect, type Studio } from './studio.ts';

/** Gives many rows and then hangs, deaf to Stop, so that the run's thread has to be ended. */
const extension = `export default {
  declarations: 'publish builtin blocktype Endless { input default oftype None; output default oftype File; }',
  blocks: { Endless: { run: (_, { preview }) => ({ kind: 'file', name: 'n.csv', batches: rows(preview) }) } },
};
async function* rows(preview) {
  yield Buffer.from('n\\n');
  for (let batch = 0; batch < 50; batch++) yield Buffer.from('1234567\\n'.repeat(8000));
  if (!preview) await new Promise((resolve) => setTimeout(resolve, 600_000));
}`;

/** A pipeline whose loaders stay at work. Start the host with `env`. */
export async function endlessRun(studio: Studio) {
  studio.settings({ extensions: [studio.write('../endless.mjs', extension)] });
  const server = createServer((_, response) => response.end('n\n1\n')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const file = studio.write(
    'pipeline.jv',
    `pipeline P {
      Source -> Csv -> Typed -> Export;
      Typed -> Store;
      block Source oftype Endless { }
      block Csv oftype CSVFileInterpreter { }
      block Web oftype CSVExtractor { url: "http://127.0.0.1:${(server.address() as any).port}/"; }
      block Typed oftype TableInterpreter { header: true; columns: ["n" oftype integer]; }
      block Store oftype SQLiteLoader { table: "t"; file: "out.sqlite"; }
      block Export oftype CSVFileLoader { file: "out.csv"; }
    }`,
  );
  const temporary = join(studio.home, 'temporary');
  mkdirSync(temporary);
  const leftovers = () =>
    [...readdirSync(studio.folder), ...readdirSync(temporary)].filter(
      (name) => name !== 'pipeline.jv' && name !== 'node-compile-cache',
    );

  return {
    file,
    env: { TMPDIR: temporary, TEMP: temporary },
    leftovers,
    /** With a fetched preview, whose copy is a temporary file too. */
    async start() {
      await onCanvas(studio).select('Web');
      await studio.page.getByRole('button', { name: 'Fetch a preview' }).click();
      await expect(studio.page.getByTestId('preview-facts')).toBeVisible();
      await studio.page.getByRole('button', { name: 'Run', exact: true }).click();
      await answer(studio, 'Run');
      await expect
        .poll(leftovers)
        .toEqual(
          expect.arrayContaining([
            'out.sqlite',
            expect.stringMatching(/^\.out\.csv/),
            expect.stringMatching(/^jayvee-studio-/),
          ]),
        );
    },
    [Symbol.dispose]() {
      server.closeAllConnections();
      server.close();
    },
  };
}
