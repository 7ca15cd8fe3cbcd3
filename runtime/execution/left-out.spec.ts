import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pipelineText } from '../../main/cli/report-text.ts';
import { parse, run, type RunOptions } from '../../main/library.ts';
import { scratchFolder, tablePipeline } from '../fixtures/test-runs.ts';
import { Previewer } from '../preview/previewer.ts';

/** Keeps the rows whose `n` is above a bound, and sets those aside where it is negative. */
const extensionCode = `export default {
  declarations: 'publish builtin blocktype Above { input i oftype Table; output o oftype Table; property bound oftype integer; }',
  blocks: {
    Above: {
      run: (table, context) => ({ ...table, batches: (async function* () {
        for await (const { columns, lines } of table.batches) {
          const keep = (_, row) => columns[0][row] > context.properties.bound;
          const bad = lines.filter((_, row) => columns[0][row] < 0);
          for (const line of bad) context.reject({ kind: 'constraint', message: 'n is negative' }, line, []);
          context.leaveOut(lines.length - lines.filter(keep).length - bad.length);
          yield { columns: columns.map((cells) => cells.filter(keep)), lines: lines.filter(keep) };
        }
      })() }),
    },
  },
};`;

const filtered = (type: string) => `composite blocktype Twice {
    input i oftype Table; output o oftype Table;
    i -> A -> B -> o;
    block A oftype Above { bound: 1; }
    block B oftype Above { bound: 2; }
  }
  ${tablePipeline(`Typed -> Filter -> Export; block Filter oftype ${type}
    block Export oftype CSVFileLoader { file: "out.csv"; }`)}`;

const folderWith = (csv: string) => scratchFolder({ 'in.csv': csv, 'above.mjs': extensionCode });
const fourRows = 'n,t\n1,a\n2,b\n3,c\n-1,d';

async function runIn(workingDirectory: string, type: string, options: RunOptions = {}) {
  const extensions = [(await import(join(workingDirectory, 'above.mjs'))).default];
  const model = await parse(filtered(type), { extensions });
  const [pipeline] = (await run(model, { workingDirectory, extensions, ...options })).pipelines;
  const filter = pipeline.blocks.find(({ name }) => name === 'Filter');
  return { pipeline, filter, problems: pipeline.blocks.flatMap((block) => block.problems) };
}

it('counts rows left out apart from those set aside, also in progress and on the command line', async () => {
  const lines = [];
  let last;
  const { pipeline, filter, problems } = await runIn(folderWith(fourRows), 'Above { bound: 2; }', {
    strict: true,
    onRejected: ({ line }) => lines.push(line),
    onProgress: ({ blocks }) => (last = blocks),
  });
  expect(filter).toMatchObject({ rowsIn: 4, rowsOut: 1, leftOut: 2, rejected: 1 });
  expect([lines, problems]).toEqual([[5], []]);
  expect(last.filter((block) => 'leftOut' in block)).toMatchObject([{ name: 'Filter', leftOut: 2 }]);
  expect(pipelineText(pipeline)).toMatch(/In +Out +Left out +Set aside +Time[^]*Filter +4 +1 +2 +1 /);
});

it('has neither the field nor the column where no row is left out', async () => {
  const { pipeline, filter } = await runIn(folderWith(fourRows), 'Above { bound: 0; }');
  expect(filter).not.toHaveProperty('leftOut');
  expect(pipelineText(pipeline)).not.toContain('Left out');
});

it('sums them up for a composite, in a run and in a preview', async () => {
  const folder = folderWith(fourRows);
  expect((await runIn(folder, 'Twice {}')).filter).toMatchObject({ rowsOut: 1, leftOut: 2 });
  const extensions = [join(folder, 'above.mjs')];
  const document = { text: filtered('Twice {}'), workingFolder: folder, parameters: {}, extensions };
  const { blocks } = await new Previewer().answer(
    { kind: 'pipeline', document, pipeline: 'P' },
    { fetched: {}, runaways: [] },
  );
  expect(blocks.filter(({ leftOut }) => leftOut).map(({ name, leftOut }) => [name, leftOut])).toEqual([
    ['Filter', 2],
    ['Filter/A', 1],
    ['Filter/B', 1],
  ]);
});

it('finds no risk in leaving out every good row', async () => {
  const { pipeline, problems } = await runIn(folderWith(fourRows), 'Above { bound: 9; }', { strict: true });
  expect([pipeline.status, problems]).toEqual(['done', []]);
});

it('names the filter where its empty result would replace earlier rows', async () => {
  const folder = folderWith(fourRows);
  writeFileSync(join(folder, 'out.csv'), 'n,t\n1,a\n');
  const { problems } = await runIn(folder, 'Above { bound: 9; }', { strict: true });
  expect(problems).toMatchObject([
    { risk: { kind: 'empties-output' }, message: expect.stringContaining('No row gets past Filter.') },
  ]);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('n,t\n1,a\n');
});
