// A name that a file, an import or an extension defines hides the library's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../../language/view/view-of.ts';
import { parse, run } from '../../main/library.ts';
import { scratchFolder, tablePipeline, tablesOf } from '../fixtures/test-runs.ts';
import { Previewer } from '../preview/previewer.ts';
import { loadExtensions } from './load-extensions.ts';

const declared = (name: string, input: string, output: string, properties = '') =>
  `publish builtin blocktype ${name} { input i oftype ${input}; output o oftype ${output}; ${properties} }\n`;

const extensionCode = `
  const sheet = (cell) => ({ kind: 'sheet', batches: (async function* () { yield { rows: [[cell]], lines: [1] }; })() });
  export default {
    declarations: ${JSON.stringify(
      declared('CSVInterpreter', 'TextFile', 'Sheet', 'property delimiter oftype text: ",";') +
        declared(
          'HttpExtractor',
          'None',
          'Sheet',
          'property url oftype text; property retries oftype integer;',
        ) +
        declared('TableTransformer', 'Table', 'Table', 'property use oftype text;') +
        declared('RowLimiter', 'Table', 'Table', 'property rows oftype integer;') +
        declared('CSVFileLoader', 'Table', 'None', 'property file oftype text: "usual.csv";'),
    )},
    blocks: {
      CSVInterpreter: { run: () => sheet('theirs'), check: () => [{ severity: 'error', message: 'Their rule.' }] },
      HttpExtractor: { run: (_, { properties }) => sheet(properties.url) },
      TableTransformer: { run: (table) => table },
    },
  };`;

const exported = 'Typed -> Export; block Export oftype CSVFileLoader { file: "out.csv"; }';

async function project(text: string, { extended = false, files = {} } = {}) {
  const folder = scratchFolder({ 'in.csv': 'n,t\n1,a\n', 'hiding.mjs': extensionCode, ...files });
  const paths = extended ? [join(folder, 'hiding.mjs')] : [];
  const { extensions } = await loadExtensions(paths);
  const path = join(folder, 'p.jv');
  const model = await parse(text, { path, extensions });
  const document = { text, path, workingFolder: folder, parameters: {}, extensions: paths };
  return {
    model,
    folder,
    errors: model.diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message),
    ask: (kind: string, block?: string): Promise<any> =>
      new Previewer().answer({ kind, document, pipeline: 'P', block } as never, {
        fetched: {},
        runaways: [],
      }),
    /** The run's errors, or else what it wrote. */
    outcome: async (file = 'out.csv') => {
      const { ok, problems, pipelines } = await run(model, { workingDirectory: folder, extensions });
      const all = [
        ...problems,
        ...pipelines.flatMap(({ blocks }) => blocks.flatMap((block) => block.problems)),
      ];
      return ok ? readFileSync(join(folder, file), 'utf8') : all.map(({ message }) => message).join('\n');
    },
  };
}

describe("an extension's block type", () => {
  it("leaves the library's composites their own executors and rules", async () => {
    const { outcome, ask } = await project(tablePipeline(exported), { extended: true });
    expect(await outcome()).toMatch(/^n,t\r?\n1,a/);
    expect((await ask('block', 'Typed')).data.rows).toEqual([[1, 'a']]);
  });

  it("runs in the place of the library's, with none of its rules, effects or previews", async () => {
    const { errors, outcome, ask } = await project(
      `pipeline P { Get -> Typed; ${exported}
        block Get oftype HttpExtractor { url: "mine"; retries: -1; }
        block Typed oftype TableInterpreter { header: false; columns: ["a" oftype text]; } }`,
      { extended: true },
    );
    expect(errors).toEqual([]);
    expect(await outcome()).toMatch(/^a\r?\nmine/);
    expect((await ask('block', 'Get')).data.rows).toEqual([['mine']]);
    expect(await ask('effects')).toMatchObject({ contacts: [], unknown: [{ block: 'Get' }] });
  });

  it('has its own check', async () => {
    const { errors } = await project('pipeline P { block B oftype CSVInterpreter { } }', { extended: true });
    expect(errors).toContain('Their rule.');
  });

  it("has neither the spellings, the syntax nor the columns of the library's", async () => {
    const text = tablePipeline(
      `Typed -> T; block T oftype TableTransformer { use: "x"; } ${exported.replace('Typed', 'T')}`,
    );
    const { model, errors } = await project(text, { extended: true });
    expect([errors, model.syntax]).toEqual([[], 'v0.6']);
    const block = viewOf(model).graphs[0].blocks.find(({ name }) => name === 'T');
    expect(block).toMatchObject({ properties: { use: 'x' } });
    expect(block.outputColumns).toBeUndefined();
  });

  it("stands for Jayvee's block if it brings no executor, with its own defaults and ours", async () => {
    const { outcome, ask } = await project(
      tablePipeline('Typed -> Export; block Export oftype CSVFileLoader { }'),
      { extended: true },
    );
    expect(await outcome('usual.csv')).toMatch(/^n,t\r?\n1,a/);
    expect(await ask('effects')).toMatchObject({ writes: [{ kind: 'csv' }], unknown: [] });
  });

  it('never stands for a block that only Jayvee Studio has', async () => {
    const text = tablePipeline('Typed -> First; block First oftype RowLimiter { rows: 1; }');
    const { outcome } = await project(text, { extended: true });
    expect(await outcome()).toContain('Nothing carries out blocks of type RowLimiter');
  });
});

describe("a file's own name", () => {
  const composite = `publish composite blocktype SQLiteLoader { input i oftype Table; output o oftype None;
    i -> Csv -> o; block Csv oftype CSVFileLoader { file: "out.csv"; } }`;
  const stored = tablePipeline('Typed -> Store; block Store oftype SQLiteLoader { }');

  it.each([
    ['in the file', `${composite} ${stored}`],
    ['in an import', `use * from "./own.jv"; ${stored}`],
  ])('hides a block type: %s', async (_, text) => {
    const { outcome, ask } = await project(text, { files: { 'own.jv': composite } });
    expect(await outcome()).toMatch(/^n,t/);
    expect((await ask('effects')).writes).toMatchObject([{ kind: 'csv' }]);
  });

  it('hides a value type', async () => {
    const { outcome, folder } = await project(
      `valuetype date oftype text { constraints: []; }
      ${tablePipeline('Typed -> Store; block Store oftype SQLiteLoader { file: "out.sqlite"; table: "t"; }').replace('"t" oftype text', '"t" oftype date')}`,
    );
    await outcome('out.sqlite');
    expect(tablesOf(join(folder, 'out.sqlite')).t).toEqual({
      columns: [
        ['n', 'integer'],
        ['t', 'text'],
      ],
      rows: [[1, 'a']],
    });
  });

  it("as `builtin` stands for Jayvee's block, with the defaults that it does not know", async () => {
    const own = declared('CSVFileLoader', 'Table', 'None', 'property file oftype text;');
    expect(await (await project(own + tablePipeline(exported))).outcome()).toMatch(/^n,t\r?\n1,a/);
  });

  it('as `builtin` never stands for a block that only Jayvee Studio has', async () => {
    const own = declared('RowLimiter', 'Table', 'Table', 'property rows oftype integer;');
    const text = tablePipeline('Typed -> First; block First oftype RowLimiter { rows: 1; }');
    const [hidden, ours] = [await project(own + text), await project(text)];
    expect(await hidden.outcome()).toContain('Nothing carries out blocks of type RowLimiter');
    expect(hidden.model.obstacles).toEqual([]);
    expect(ours.model.obstacles).toMatchObject([{ message: 'RowLimiter exists only in Jayvee Studio.' }]);
  });

  it('as a composite is a RowFilter of its own', async () => {
    const own = `composite blocktype RowFilter { input i oftype Table; output o oftype None; property keep oftype text;
      i -> Csv -> o; block Csv oftype CSVFileLoader { file: keep; } }`;
    const { outcome, model } = await project(
      own + tablePipeline('Typed -> F; block F oftype RowFilter { keep: "out.csv"; }'),
    );
    expect([await outcome(), model.obstacles]).toEqual([expect.stringMatching(/^n,t/), []]);
  });

  it("as `builtin` stands for an extension's block before Jayvee's", async () => {
    const own = declared('HttpExtractor', 'None', 'Sheet', 'property url oftype text;');
    const text = `${own} pipeline P { block Get oftype HttpExtractor { url: "mine"; } }`;
    const { ask } = await project(text, { extended: true });
    expect((await ask('block', 'Get')).data.rows).toEqual([['mine']]);
  });
});
