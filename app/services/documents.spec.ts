import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

async function opened() {
  const folder = temporaryFolder();
  const path = join(folder, 'a.jv');
  writeFileSync(path, '// first');
  const window = openTestWindow(folder);
  const { format, stamp } = (await window.host.readDocument({ path }))!;
  return { ...window, folder, path, known: { path, format, expected: stamp } };
}

it('does not overwrite what another program wrote', async () => {
  const { host, path, known } = await opened();
  writeFileSync(path, '// theirs');
  expect(await host.saveDocument({ ...known, text: '// mine' })).toMatchObject({
    status: 'changed-on-disk',
    stored: { text: '// theirs' },
  });
  expect(readFileSync(path, 'utf8')).toBe('// theirs');
});

it('lets only one of two windows that save at once replace the file', async () => {
  const { host, folder, path, known } = await opened();
  const results = await Promise.all([
    host.saveDocument({ ...known, text: '// one' }),
    openTestWindow(folder).host.saveDocument({ ...known, text: '// two' }),
  ]);
  expect(results.map(({ status }) => status)).toEqual(['saved', 'changed-on-disk']);
  expect(readFileSync(path, 'utf8')).toBe('// one');
});

it('does not overwrite a file that appeared where there was none', async () => {
  const { host, known } = await opened();
  expect((await host.saveDocument({ ...known, expected: null, text: '// new' })).status).toBe(
    'changed-on-disk',
  );
});

it('saves twice in a row, also where the encoding cannot be told from the bytes', async () => {
  const { host, known } = await opened();
  const format = { encoding: 'windows-1252', byteOrderMark: false } as const;
  const first = await host.saveDocument({ ...known, format, text: '// plain ASCII' });
  const expected = first.status === 'saved' ? first.stamp : null;
  expect((await host.saveDocument({ ...known, format, expected, text: '// again' })).status).toBe('saved');
});

it('tells of a document and an import that are replaced', async () => {
  const { host, events, folder, path } = await opened();
  const imported = join(folder, 'not-yet.jv');
  await host.watchDocument({ path });
  expect(await host.readImport({ path: imported })).toBeNull();
  let round = 0;
  await expect
    .poll(
      () => {
        for (const target of [path, imported]) {
          writeFileSync(join(folder, 'next'), `// ${round++}`);
          renameSync(join(folder, 'next'), target);
        }
        return events;
      },
      { timeout: 60_000 },
    )
    .toEqual(
      expect.arrayContaining([
        { event: 'documentChanged', payload: { path } },
        { event: 'importChanged', payload: { path: imported } },
      ]),
    );
});
