import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from '../../language/parse.ts';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { Previewer } from './previewer.ts';

const tagged = (name: string, tags: string[], ports: string[], properties: string) =>
  `/**\n${tags.join('\n')}\n*/ publish builtin blocktype ${name} { input i oftype ${ports[0]}; output o oftype ${ports[1]}; ${properties} }\n`;
const path = 'property path oftype text;';
const login = 'property host oftype text; /** @control password */ property key oftype text;';
const source = ['None', 'Sheet'];
const target = ['Sheet', 'None'];

const declarations = [
  tagged('FromFile', ['@reads {path}'], source, path),
  tagged('FromFolder', ['@readsFolder {path}'], source, path),
  tagged('FromServer', ['@contacts {host}/{key}'], source, login),
  tagged('Silent', [], source, path),
  tagged('Misspelt', ['@reads {path}', '@writes log {pth}'], source, path),
  tagged(
    'ToBook',
    ['@writes xlsx {path}', '@table {sheet}', '@appendsUnless {fresh}'],
    target,
    `${path} property sheet oftype text: "Data"; property fresh oftype boolean: false;`,
  ),
].join('');

/** Each source gives one row, with the number of times that any has run. */
const extension = `let runs = 0;
  const source = { run: () => ({ kind: 'sheet', batches: (async function* () { yield { rows: [[String(++runs)]], lines: [1] }; })() }) };
  export default { declarations: ${JSON.stringify(declarations)}, blocks: { FromFile: source, FromFolder: source, FromServer: source, Silent: source } };`;

function editorOn(text: string) {
  const folder = scratchFolder({ 'tagged.mjs': extension, 'data/2025/a.txt': 'a' });
  const document = { text, workingFolder: folder, parameters: {}, extensions: [join(folder, 'tagged.mjs')] };
  const previewer = new Previewer();
  const watched = new Set<string>();
  const ask = (kind: string): Promise<any> =>
    previewer.answer({ kind, document, pipeline: 'P', block: 'From' } as never, {
      fetched: {},
      runaways: [],
      onInputFile: (file) => watched.add(file),
    });
  return { folder, ask, watched };
}

const pipeline = (from: string, to = 'out.xlsx') =>
  `pipeline P { From -> To; block From oftype ${from} block To oftype ToBook { path: "${to}"; } }`;

it("lists what an extension's tags say", async () => {
  const { ask, folder } = editorOn(pipeline('FromFile { path: "data/2025/a.txt"; }'));
  expect(await ask('effects')).toMatchObject({
    reads: [{ block: 'From', path: join(folder, 'data/2025/a.txt'), missing: false }],
    writes: [{ kind: 'xlsx', place: join(folder, 'out.xlsx'), table: 'Data', appends: true, exists: false }],
    contacts: [],
    unknown: [],
  });
});

it.each(['Silent', 'Misspelt'])('cannot tell what %s touches', async (type) => {
  const effects = await editorOn(pipeline(`${type} { path: "x"; }`)).ask('effects');
  expect(effects).toMatchObject({ reads: [], unknown: [{ block: 'From', type }] });
});

it('names a server without its secrets, and does not contact it for a preview', async () => {
  const { ask } = editorOn(pipeline('FromServer { host: "me:secret@db.example"; key: "secret"; }'));
  expect((await ask('effects')).contacts).toMatchObject([{ place: 'db.example/…' }]);
  expect((await ask('pipeline')).blocks[0].problems).toMatchObject([
    { message: 'A preview does not contact db.example/…. Only Run does.' },
  ]);
  expect((await ask('block')).data).toBeNull();
});

it.each(['FromFile { path: "data/2025/a.txt"; }', 'FromFolder { path: "data"; }'])(
  'previews %s again when the file changes, and only then',
  async (from) => {
    const { ask, folder, watched } = editorOn(pipeline(from));
    const runs = async () => (await ask('block')).data.rows[0][0];
    expect([await runs(), await runs()]).toEqual(['1', '1']);
    expect(watched).toContain(join(folder, 'data/2025/a.txt'));
    mkdirSync(join(folder, 'elsewhere'));
    expect(await runs()).toBe('1');
    writeFileSync(join(folder, 'data/2025/a.txt'), 'longer');
    expect(await runs()).toBe('2');
  },
);

it('warns of a loader that aims at a source, by their tags alone', async () => {
  const { diagnostics } = await parse(pipeline('FromFile { path: "a"; }', 'a'), {
    libraries: [declarations],
  });
  expect(diagnostics.map(({ code }) => code)).toEqual(['overwrites-source']);
});

it("does not take a file's word for what a built-in block touches", async () => {
  const { ask, folder } = editorOn(`
    ${tagged('CSVFileLoader', ['@reads {file}'], target, 'property file oftype text;')}
    ${tagged('Own', ['@reads {path}'], source, path)}
    pipeline P { From -> To; block From oftype Own { path: "x"; } block To oftype CSVFileLoader { file: "mine"; } }`);
  expect(await ask('effects')).toMatchObject({
    reads: [],
    writes: [{ kind: 'csv', place: join(folder, 'mine') }],
    unknown: [{ block: 'From' }],
  });
});
