import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../runtime/fixtures/test-runs.ts';
import { webServer } from '../../runtime/fixtures/web-server.ts';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

it('fetches only when asked, keeps the copy until it is refreshed, and tells of a changed file', async () => {
  const { host, events } = openTestWindow(temporaryFolder());
  const { url, requests } = await webServer((_, response) => {
    response.writeHead(requests.length === 3 ? 404 : 200).end(`fetch\n${requests.length}`);
  });
  const workingFolder = scratchFolder({ 'in.csv': 'a' });
  const text = `pipeline P {
    block Web oftype CSVExtractor { url: requires URL; }
    block Local oftype LocalFileExtractor { filePath: "in.csv"; }
  }`;
  const source = { text, workingFolder, parameters: { URL: url }, pipeline: 'P' };
  const web = async () => (await host.previewPipeline(source))!.blocks.find(({ name }) => name === 'Web')!;
  const data = async () => (await host.previewBlock({ ...source, block: 'Web' }))!.data;

  const { status, download } = await web();
  expect([status, await data(), requests]).toEqual(['needs-fetch', null, []]);
  await host.fetchForPreview(download!);
  expect(await web()).toMatchObject({
    status: 'ready',
    rowsOut: 2,
    download: { url, fetchedAt: expect.any(Number) },
  });
  expect(await data()).toMatchObject({ rows: [['fetch'], ['1']] });
  await host.fetchForPreview(download!);
  expect(await data()).toMatchObject({ rows: [['fetch'], ['2']] });
  await host.fetchForPreview(download!);
  expect(await web()).toMatchObject({
    status: 'failed',
    problems: [{ message: expect.stringContaining('404') }],
  });

  const path = join(workingFolder, 'in.csv');
  writeFileSync(path, 'changed');
  await vi.waitFor(
    () => expect(events).toContainEqual({ event: 'previewInputChanged', payload: { path } }),
    60_000,
  );
});

it('keeps a copy for each set of headers, and lists none among the effects', async () => {
  const { host } = openTestWindow(temporaryFolder());
  const { url } = await webServer(({ headers }, response) => response.end(`for ${headers.authorization}`));
  const text = `pipeline P { Web -> Csv; block Csv oftype CSVFileInterpreter { }
    block Web oftype HttpExtractor { url: "${url}"; headers: { "Authorization": requires KEY }; } }`;
  const workingFolder = scratchFolder();
  const source = (KEY: string) => ({ text, workingFolder, parameters: { KEY }, pipeline: 'P' });
  const web = async (key: string) => (await host.previewPipeline(source(key)))!.blocks[0];
  const data = async (key: string) => (await host.previewBlock({ ...source(key), block: 'Csv' }))!.data;

  await host.fetchForPreview((await web('ann')).download!);
  expect((await web('bob')).status).toBe('needs-fetch');
  await host.fetchForPreview((await web('bob')).download!);
  expect([await data('ann'), await data('bob')]).toMatchObject([
    { rows: [['for ann']] },
    { rows: [['for bob']] },
  ]);
  const effects = await host.effectsOfRun(source('a-secret'));
  expect(effects.contacts).toMatchObject([{ place: `${url}/` }]);
  expect(JSON.stringify(effects)).not.toContain('a-secret');
});

it('looks into what a run wrote, and changes nothing', async () => {
  const { host } = openTestWindow(temporaryFolder());
  const folder = scratchFolder({ 'out.csv': 'a;b\n"x;y";\n"z;w\n";2' });
  const place = join(folder, 'out.sqlite');
  const database = new DatabaseSync(place);
  database.exec(`CREATE TABLE "a""b" (n integer, t text); INSERT INTO "a""b" VALUES (9007199254740993, NULL);
    WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT n + 1 FROM c WHERE n < 2000) INSERT INTO "a""b" SELECT n, '' FROM c`);
  database.close();

  const { data, complete } = await host.lookIntoResult({ kind: 'sqlite', place, table: 'a"b' });
  expect([data.rows.length, complete, data.rows.slice(0, 2)]).toEqual([
    1000,
    false,
    [
      ['9007199254740993', null],
      [1, ''],
    ],
  ]);
  expect(data.columns).toMatchObject([
    { name: 'n', primitive: 'integer' },
    { name: 't', empty: 1000 },
  ]);
  expect(
    await host.lookIntoResult({ kind: 'csv', place: join(folder, 'out.csv'), delimiter: ';' }),
  ).toMatchObject({
    data: {
      columns: [{ name: 'a' }, { name: 'b' }],
      rows: [
        ['x;y', ''],
        ['z;w\n', '2'],
      ],
    },
    complete: true,
  });
  await expect(host.lookIntoResult({ kind: 'sqlite', place: `${place}2`, table: 't' })).rejects.toThrow(
    'no such file',
  );
  expect(readdirSync(folder)).toEqual(['out.csv', 'out.sqlite']);
});
