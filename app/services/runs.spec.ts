import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

const pipeline = (source: string) => `pipeline P {
  Source -> Text -> Csv -> Table -> Store;
  block Source oftype ${source}
  block Text oftype TextFileInterpreter { }
  block Csv oftype CSVInterpreter { }
  block Table oftype TableInterpreter { header: true; columns: ["n" oftype integer]; }
  block Store oftype SQLiteLoader { table: "t"; file: "out.sqlite"; }
}`;
const working = pipeline('LocalFileExtractor { filePath: "in.csv"; }');

/** A window whose settings name an extension with one block, `Odd`, that does `body`. */
async function windowWith(body: string) {
  const workingFolder = temporaryFolder();
  writeFileSync(join(workingFolder, 'in.csv'), 'n\n1\nmany\n');
  const extension = join(workingFolder, 'odd.mjs');
  writeFileSync(
    extension,
    `export default {
      declarations: 'publish builtin blocktype Odd { input default oftype None; output default oftype File; }',
      blocks: { Odd: { run() { ${body} } } },
    };`,
  );
  const window = openTestWindow(workingFolder);
  await window.host.updateSettings({ extensions: [join(workingFolder, 'gone.mjs'), extension] });
  return { ...window, workingFolder };
}

it('says that a run crashed, and the next one works', async () => {
  const { host, workingFolder } = await windowWith('process.exit(3);');
  const crashed = await host.startRun({ text: pipeline('Odd { }'), workingFolder });
  expect(crashed).toMatchObject({
    ok: false,
    problems: [{ message: expect.stringContaining('The run crashed') }],
  });
  expect(await host.startRun({ text: working, workingFolder })).toMatchObject({ ok: true });

  await host.exportRejected({ path: join(workingFolder, 'aside.csv') });
  expect(readFileSync(join(workingFolder, 'aside.csv'), 'utf8')).toContain('many');
});

it('runs one at a time, until Stop or until the window has gone', async () => {
  const { host, workingFolder, close } = await windowWith('for (;;);');
  for (const end of [() => host.stopRun(), async () => close()]) {
    const endless = host.startRun({ text: pipeline('Odd { }'), workingFolder });
    await expect(host.startRun({ text: working, workingFolder })).rejects.toThrow('A run is under way');
    await end();
    expect((await endless).ok).toBe(false);
  }
});

it('names an extension that is gone, and loads the others', async () => {
  const { host } = await windowWith('');
  expect(await host.getExtensions()).toEqual({
    libraries: [expect.stringContaining('blocktype Odd')],
    problems: [expect.stringContaining('gone.mjs')],
  });
});
