// As on Windows, with a disk that only notes what is asked of it. No thread is used: mocks do not reach one.
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { parse } from '../../language/parse.ts';
import { completionsAt } from '../../language/server/completion/completions.ts';
import { Workspace } from '../../language/server/workspace.ts';
import { detectColumns } from '../../runtime/detect/detect-columns.ts';
import { readImportedText } from '../../runtime/io/files/network-shares.ts';
import { TemporaryFiles } from '../../runtime/io/files/temporary-files.ts';
import { loadersAtSources } from '../../runtime/plan/files-in-use.ts';
import type { PipelinePreview, RunEffects } from '../../runtime/preview/preview.ts';
import { Previewer } from '../../runtime/preview/previewer.ts';
import { openTestWindow } from '../fixtures/test-window.ts';

const disk = vi.hoisted(() => ({ touched: [] as string[], files: {} as Record<string, string> }));

vi.mock('node:path', async (original) => (await original<any>()).win32);
vi.mock('node:fs/promises', async (original) => {
  const found = async (path: string) => {
    disk.touched.push(path);
    if (path in disk.files) return Buffer.from(disk.files[path]!);
    throw Object.assign(new Error('ENOENT'), { code: 'ENOENT' });
  };
  const stat = async (path: string) => ({ size: (await found(path)).length, isFile: () => true });
  return {
    ...(await original<object>()),
    stat,
    lstat: stat,
    realpath: found,
    access: found,
    open: found,
    readFile: found,
    readdir: found,
  };
});
vi.mock('node:fs', async (original) => {
  const note = (path: string) => void disk.touched.push(path);
  return {
    ...(await original<object>()),
    existsSync: note,
    statSync: note,
    realpathSync: note,
    watchFile: note,
    unwatchFile: () => undefined,
  };
});
vi.mock('../../runtime/extensions/load-extensions.ts', async (original) => {
  const { registry } = await (await original<any>()).loadExtensions([]);
  const declarations =
    'publish builtin blocktype Lookup { input default oftype None; output default oftype File; property files oftype Collection<text>; }';
  const run = (_input: unknown, { properties, resolvePath, error }: any) => {
    disk.touched.push(resolvePath(properties.files[0]));
    throw error('It is not there.');
  };
  const extensions = [{ declarations, blocks: {} }];
  const loaded = {
    extensions,
    libraries: [declarations],
    registry: { ...registry, extensions: { Lookup: async () => ({ default: { run } }) } },
  };
  return { loadExtensions: async () => loaded };
});

const { platform } = process;
const runOn = (value: string) => void Object.defineProperty(process, 'platform', { value });
beforeAll(() => runOn('win32'));
afterAll(() => runOn(platform));
beforeEach(() => void Object.assign(disk, { touched: [], files: {} }));

const { raw } = String;
const SHARE = raw`\\host\share`;
const local = { path: raw`C:\work\p.jv`, workingFolder: raw`C:\work` };
const onHost = () => disk.touched.filter((path) => /^[\\/]{2}(\?.UNC.)?host/i.test(path));

const pipelineOn = (place: string) => `
use * from "${place}x.jv";
composite blocktype Wrapped {
  input none oftype None; output out oftype File;
  property where oftype text;
  block Inner oftype LocalFileExtractor { filePath: where; }
  none -> Inner -> out;
}
pipeline P {
  Source -> Csv -> Typed -> Store; Typed -> Export; Group -> Text; Asked -> Lines; Other -> More;
  block Source oftype LocalFileExtractor { filePath: "${place}in.csv"; }
  block Group oftype Wrapped { where: "${place}grouped.csv"; }
  block Asked oftype LocalFileExtractor { filePath: requires FILE; }
  block Other oftype Lookup { files: ["${place}looked-up.csv"]; }
  block Text oftype TextFileInterpreter { }
  block Lines oftype TextFileInterpreter { }
  block More oftype TextFileInterpreter { }
  block Csv oftype CSVFileInterpreter { }
  block Typed oftype TableInterpreter { header: true; columns: ["n" oftype integer]; }
  block Store oftype SQLiteLoader { table: "t"; file: "${place}out.sqlite"; }
  block Export oftype CSVFileLoader { file: "${place}out.csv"; }
}`;

/** All that the editor asks about a document of itself. What it would watch counts as touched. */
async function lookAt(
  place: string,
  where: object = local,
  text = pipelineOn(place.replaceAll('\\', '\\\\')),
) {
  const document = { ...local, ...where, text, parameters: { FILE: `${place}asked.csv` }, extensions: [] };
  const previewer = new Previewer();
  const circumstances = { fetched: {}, runaways: [], onInputFile: (path: string) => disk.touched.push(path) };
  const ask = (kind: 'pipeline' | 'effects') =>
    previewer.answer({ kind, document, pipeline: 'P' }, circumstances);
  return { ...((await ask('pipeline')) as PipelinePreview), ...((await ask('effects')) as RunEffects) };
}

describe('previews and the review of a first run', () => {
  it.each(['//host/share/', '\\\\host\\share\\', '/\\HOST/share\\', '\\\\?\\UNC\\host\\share\\'])(
    'touch nothing on %s, and list it',
    async (place) => {
      const { blocks, contacts, reads, writes } = await lookAt(place);
      expect(onHost()).toEqual([]);
      expect(
        new Map(
          blocks.filter(({ status }) => status === 'needs-fetch').map(({ name, share }) => [name, share]),
        ),
      ).toEqual(new Map(['Asked', 'Group', 'Group/Inner', 'Other', 'Source'].map((name) => [name, SHARE])));
      expect(contacts).toEqual([{ place: SHARE, isShare: true }]);
      expect(reads.map(({ missing }) => missing)).toEqual([undefined, undefined, undefined]);
      expect(writes.map(({ exists }) => exists)).toEqual([undefined, undefined]);
    },
  );

  it.each([
    ['has allowed it', { shares: [SHARE] }],
    ['opened the file from it', { path: raw`\\Host\Share\team\p.jv` }],
    ['works in it', { workingFolder: raw`\\?\UNC\host\share\data` }],
  ])('use a share if the user %s', async (_why, where) => {
    await lookAt('//host/share/', where);
    const names = new Set(onHost().map((path) => path.split('\\').at(-1)!));
    expect([...names].sort()).toEqual([
      'asked.csv',
      'grouped.csv',
      'in.csv',
      'looked-up.csv',
      'out.csv',
      'out.sqlite',
      'x.jv',
    ]);
  });

  it.each([
    [raw`\\host\other`, '//host/share/'],
    [raw`\\own\share`, '../../../host/share/'],
    [raw`\\?\UNC\own\share`, '../../../host/share/'],
    [raw`\\?\UNC\own\share`, '../../host/share/'],
    [raw`\\?\C:`, '../../UNC/host/share/'],
  ])('do not get from %s to %s', async (root, place) => {
    const workingFolder = `${root}\\team`;
    await lookAt(place, { workingFolder, path: `${workingFolder}\\p.jv` });
    await openTestWindow('C:\\home').host.findWorkingFolder({
      folder: workingFolder,
      inputs: [`${place}in.csv`],
    });
    expect(onHost().filter((path) => !path.startsWith(root))).toEqual([]);
  });

  it('list a share that only an import of an import is on', async () => {
    disk.files[raw`C:\work\near.jv`] = 'use * from "//host/share/x.jv";';
    const { contacts } = await lookAt('', local, 'use * from "near.jv"; pipeline P { }');
    expect([contacts, onHost()]).toEqual([[{ place: SHARE, isShare: true }], []]);
  });
});

it('"Detect from data" reads no import from a share', async () => {
  const text = 'use * from "//host/share/x.jv"; pipeline P { }';
  const question = { ...local, text, parameters: {}, extensions: [], pipeline: 'P', block: 'Typed' };
  await expect(detectColumns(question, new TemporaryFiles())).rejects.toThrow('Connect a sheet');
  expect(onHost()).toEqual([]);
});

it('the editor neither reads nor watches an import, until its share is allowed', async () => {
  const { host } = openTestWindow('C:\\home');
  const path = `${SHARE}\\x.jv`;
  disk.files[path] = '// shared';
  expect([await host.readImport({ path, allowed: [local.path] }), onHost()]).toEqual([{ share: SHARE }, []]);
  expect(await host.readImport({ path, allowed: [SHARE] })).toBe('// shared');
});

it('the language server checks and completes without the share, until a file from it is open', async () => {
  const workspace = new Workspace({
    pathOf: (uri) => uri,
    uriOf: (path) => path,
    readFile: readImportedText,
    listFolder: async () => [],
    extensions: async () => ({}),
  });
  disk.files[`${SHARE}\\x.jv`] = 'publish constraint Few on integer: value < 3;';
  workspace.setText(local.path, 'use { } from "//host/share/x.jv";');
  const offered = async () =>
    (await completionsAt(await workspace.modelOf(local.path), 6, workspace)).offers.map(({ label }) => label);
  expect([await offered(), onHost()]).toEqual([[], []]);
  workspace.setText(`${SHARE}\\other.jv`, '');
  expect(await offered()).toEqual(['Few']);
});

it('takes two slashes for a local path on other systems', async () => {
  runOn('linux');
  disk.files['//home/x.jv'] = '// local';
  const text = readImportedText('//home/x.jv', []);
  runOn('win32');
  expect(await text).toBe('// local');
});

it('finds a loader that aims at a source on a share, without touching that', async () => {
  const model = await parse(`pipeline P {
    block Source oftype LocalFileExtractor { filePath: "//host/share/in.csv"; }
    block Export oftype CSVFileLoader { file: "//HOST/share/In.csv"; }
  }`);
  expect(loadersAtSources(model, { workingDirectory: local.workingFolder })).toMatchObject([
    { writer: { name: 'Export' } },
  ]);
  expect(onHost()).toEqual([]);
});
