import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

function withFile(content: string) {
  const folder = temporaryFolder();
  const path = join(folder, 'towns.csv');
  writeFileSync(path, content);
  return { folder, source: { kind: 'file', path } as const, ...openTestWindow(folder) };
}

it('gives a first look at a big file, and then what the whole of it says', async () => {
  const { host, source, events } = withFile(`a,b\n${'1,2\n'.repeat(200_000)}1,0.5\n`);
  const first = await host.readData({ source, choices: {}, whole: false });
  expect(first).toMatchObject({ complete: false, columns: [{ type: 'integer' }, { type: 'integer' }] });
  const overtaken = host.readData({ source, choices: { delimiter: ';' }, whole: true });
  const whole = await host.readData({ source, choices: {}, whole: true });
  expect(whole).toMatchObject({ complete: true, rowCount: 200_001, columns: [{}, { type: 'decimal' }] });
  expect(await overtaken).toBeNull();
  expect(events).toContainEqual({
    event: 'dataProgress',
    payload: { rows: expect.any(Number), share: expect.any(Number) },
  });
});

it('saves beside the data, under a name that replaces nothing', async () => {
  const { host, source, folder } = withFile('a,b\n1,2\n');
  writeFileSync(join(folder, 'towns.sqlite'), 'theirs');
  expect(await host.createPipeline({ source, choices: {}, target: 'sqlite' })).toBe(
    join(folder, 'towns-2.jv'),
  );
  expect(readFileSync(join(folder, 'towns-2.jv'), 'utf8')).toMatch(
    /filePath: "towns.csv";[^]*file: "towns-2.sqlite";/,
  );
});

it('puts an upload together, and keeps it only with a pipeline', async () => {
  const home = temporaryFolder();
  const { host } = openTestWindow(home);
  const source = { kind: 'upload', name: '../towns.csv' } as const;
  await host.uploadData({ offset: 0, base64: btoa('a,b\n1') });
  await expect(host.uploadData({ offset: 9, base64: '' })).rejects.toThrow('did not arrive');
  await host.uploadData({ offset: 5, base64: btoa(',2\n') });
  expect(await host.readData({ source, choices: {}, whole: true })).toMatchObject({ rowCount: 1 });
  expect(existsSync(join(home, 'documents'))).toBe(false);
  await host.createPipeline({ source, choices: {}, target: 'csv' });
  expect(readdirSync(join(home, 'documents/-towns'))).toEqual(['-towns.csv', '-towns.jv']);
  await host.closeData();
  await expect(host.readData({ source, choices: {}, whole: true })).rejects.toThrow('Drop it again');
});

it('detects the columns of a table from the sheet that reaches it', async () => {
  const { host, folder } = withFile(
    'Title\ntown ;zip;people;;mean\nOslo;007;1.234.567;x;\nRome;100;7;y;1,5\n',
  );
  const text = `pipeline P {
    A -> B -> C -> D;
    block A oftype LocalFileExtractor { filePath: "towns.csv"; }
    block B oftype CSVFileInterpreter { delimiter: ";"; }
    block C oftype RowDeleter { delete: [row 1]; }
    block D oftype TableInterpreter {}
  }`;
  const { properties, remarks } = await host.detectColumns({
    text,
    workingFolder: folder,
    pipeline: 'P',
    block: 'D',
  });
  expect(properties).toEqual({
    columns: [
      { column: 'town ', type: 'text' },
      { column: 'zip', type: 'text' },
      { column: 'people', type: 'integer' },
      { column: 'mean', type: 'decimal' },
    ],
    emptyValues: [''],
    groupSeparator: '.',
  });
  expect(remarks).toEqual([
    expect.stringContaining('One column has no name'),
    expect.stringContaining('zip stays text'),
  ]);
});

it("keeps an upload in a pipeline's folder once, and replaces no other file", async () => {
  const { host, folder } = withFile('a,b\n1,2\n');
  const source = { kind: 'upload', name: 'towns.csv' } as const;
  const textFor = async (content) => {
    await host.uploadData({ offset: 0, base64: btoa(content) });
    return host.getSourceText({ source, choices: {}, folder });
  };
  expect(await textFor('a,b\n1,2\n')).toMatch(/TownsFile -> TownsCsv -> Towns;[^]*filePath: "towns.csv";/);
  expect(await textFor('a,b\n3,4\n')).toContain('filePath: "towns-2.csv";');
  expect(await textFor('a,b\n3,4\n')).toContain('filePath: "towns-2.csv";');
  expect(readFileSync(join(folder, 'towns.csv'), 'utf8')).toBe('a,b\n1,2\n');
  expect(readFileSync(join(folder, 'towns-2.csv'), 'utf8')).toBe('a,b\n3,4\n');
});
