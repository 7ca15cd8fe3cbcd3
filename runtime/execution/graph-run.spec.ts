import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { primitiveType } from '../../language/blocks/column.ts';
import { parse, run } from '../../main/library.ts';
import { runBlock } from '../../main/testing.ts';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { flowchart } from '../plan/flowchart.ts';
import { runInWorker } from '../worker/run-in-worker.ts';

const columns = [
  { name: 'n', type: primitiveType('integer') },
  { name: 'padding', type: primitiveType('text') },
];
// So that a dozen rows are more than a spool keeps in memory.
const padding = 'x'.repeat(400_000);
const batchOf = (n) => ({ columns: [[n], [padding]], lines: [1] });
const tableOf = (batches) => ({ kind: 'table', columns, batches });

async function* numbersIn({ batches }) {
  for await (const batch of batches) yield* batch.columns[0];
}

async function* inTurns(sources) {
  for (let open = sources; open.length > 0;) {
    const next = [];
    for (const source of open) {
      const { done, value } = await source.next();
      if (done) continue;
      next.push(source);
      yield value;
    }
    open = next;
  }
}

async function* oneByOne(sources) {
  for (const source of sources) yield* source;
}

/** The ways in which a block can read several inputs. They work on streams and on plain lists alike. */
const readings = {
  Forwards: oneByOne,
  Backwards: (sources) => oneByOne(sources.toReversed()),
  InTurns: inTurns,
  OnlyLast: (sources) => oneByOne(sources.slice(-1)),
  async *Head([first, ...others]) {
    const { done, value } = await first.next();
    if (!done) yield value;
    yield* oneByOne(others);
  },
  async *AllAtOnce(sources) {
    yield* (await Promise.all(sources.map((source) => Array.fromAsync(source)))).flat();
  },
};

function testBlocks(failing?: string) {
  const state = { reads: [] as string[], saved: {} };
  async function* batches(numbers, { properties }) {
    let count = 0;
    for await (const n of numbers) {
      if (properties.id === failing && ++count === 3) throw new Error('Broken.');
      yield batchOf(n);
    }
  }
  const declare = (type, ports) => `publish builtin blocktype ${type} { ${ports} property id oftype text; }`;
  const reading = (context, read) => read(context.inputs.map(({ value }) => numbersIn(value)));
  const extension = {
    declarations: [
      declare('Numbers', 'input a oftype None; output b oftype Table; property rows oftype integer;'),
      declare('Save', 'input a oftype Table; output b oftype None;'),
      ...[...Object.keys(readings), 'Late'].map((type) =>
        declare(type, '/** @many */ input a oftype Table; output b oftype Table;'),
      ),
    ].join('\n'),
    blocks: {
      Numbers: {
        run(_, context) {
          state.reads.push(context.properties.id);
          return tableOf(
            batches(
              Array.from({ length: context.properties.rows }, (_, n) => n),
              context,
            ),
          );
        },
      },
      Save: {
        async run(table, { properties }) {
          const rows = await Array.fromAsync(numbersIn(table));
          return {
            kind: 'load',
            commit: () => ({ kind: 'test', place: '', rows: (state.saved[properties.id] = rows).length }),
          };
        },
      },
      // As a pivot does, it knows its shape only when it has read everything.
      Late: {
        run: async (_, context) =>
          tableOf(batches(await Array.fromAsync(reading(context, oneByOne)), context)),
      },
      ...Object.fromEntries(
        Object.entries(readings).map(([type, read]) => [
          type,
          { run: (_, context) => tableOf(batches(reading(context, read), context)) },
        ]),
      ),
    },
  };
  return { extensions: [extension], state };
}

/** The library's blocks, each with what it makes of its inputs' numbers. */
const real = {
  'RowSorter { by: { "n": "descending" }; }': ([rows]) => rows.toSorted((a, b) => b - a),
  'DuplicateRemover { }': ([rows]) => [...new Set(rows)],
  'TableGrouper { by: ["n"]; totals: { "padding": first(`padding`) }; }': ([rows]) => [...new Set(rows)],
  'TableJoiner { match: { "n": "n" }; keep: "unmatched"; }': ([rows, lookup]) =>
    rows.filter((n) => !lookup.includes(n)),
  'TableStacker { }': (tables) => tables.flat(),
  'RowLimiter { rows: 2; }': ([rows]) => rows.slice(0, 2),
};

const graphsOf = (types: string[], longest: number) =>
  fc.record({
    sizes: fc.array(fc.nat(longest), { minLength: 1, maxLength: 3 }),
    nodes: fc.array(
      fc.tuple(fc.constantFrom(...types), fc.array(fc.nat(), { minLength: 2, maxLength: 3 }), fc.boolean()),
      {
        minLength: 2,
        maxLength: 6,
      },
    ),
    shuffle: fc.nat(),
  });

async function build({ sizes, nodes, shuffle }) {
  const expected = sizes.map((size) => Array.from({ length: size }, (_, n) => n));
  const blocks = sizes.map((size, at) => `block B${at} oftype Numbers { id: "B${at}"; rows: ${size}; }`);
  const upstream = sizes.map((_, at) => [`B${at}`]);
  const pipes: string[] = [];
  const saved = new Set<number>(sizes.map((_, at) => at).filter((at) => (shuffle >> at) % 2 === 1));
  for (const [type, picks, isSaved] of nodes) {
    const at = expected.length;
    const all = picks.map((pick) => pick % at);
    const isJoin = type.startsWith('TableJoiner');
    const sources = isJoin
      ? all.slice(0, 2)
      : /^(Row|Dup|TableGrouper)/.test(type)
        ? all.slice(0, 1)
        : [...new Set(all)];
    const tables = sources.map((source) => expected[source]);
    expected.push(
      real[type]?.(tables) ??
        (await Array.fromAsync((readings[type] ?? oneByOne)(tables.map((rows) => rows.values())))),
    );
    upstream.push([`B${at}`, ...sources.flatMap((source) => upstream[source])]);
    blocks.push(`block B${at} oftype ${real[type] ? type : `${type} { id: "B${at}"; }`}`);
    const written = sources
      .map((source, index) => `B${source} -> B${at}${isJoin && index > 0 ? '.lookup' : ''};`)
      .join(' ');
    pipes.splice(shuffle % (pipes.length + 1), 0, written);
    if (isSaved || at === sizes.length + nodes.length - 1) saved.add(at);
  }
  for (const at of saved) pipes.push(`B${at} -> Save${at}; block Save${at} oftype Save { id: "B${at}"; }`);
  return {
    text: `pipeline P {\n${[...pipes, ...blocks].join('\n')}\n}`,
    expected: Object.fromEntries(Array.from(saved, (at) => [`B${at}`, expected[at]])),
    upstream,
  };
}

describe('a random graph', () => {
  const runs = (usual: number) => ({
    seed: 12,
    numRuns: Number(process.env.GRAPH_RUNS ?? usual),
    endOnFailure: true,
  });
  const ways = [...Object.keys(readings), 'Late'];

  it.each([
    ['blocks that read in any order', graphsOf(ways, 14), runs(80)],
    ["the library's blocks", graphsOf([...Object.keys(real), 'Late'], 14), runs(15)],
  ])('of %s runs to its end, and reads each source once', (_what, graphs, options) =>
    fc.assert(
      fc.asyncProperty(graphs, async (graph) => {
        const { text, expected } = await build(graph);
        const { extensions, state } = testBlocks();
        const report = await run(await parse(text, { extensions }), { extensions });
        expect([report.ok, state.saved], text).toEqual([true, expected]);
        expect(state.reads).toEqual([...new Set(state.reads)]);
      }),
      options,
    ),
  );

  it('commits no row that came through a failed block', () =>
    fc.assert(
      fc.asyncProperty(graphsOf(ways, 8), fc.nat(), async (graph, pick) => {
        const { text, expected, upstream } = await build(graph);
        const failing = `B${pick % upstream.length}`;
        const { extensions, state } = testBlocks(failing);
        const { ok, pipelines } = await run(await parse(text, { extensions }), { extensions });
        const failed = pipelines[0].blocks
          .filter(({ status }) => status === 'failed')
          .map(({ name }) => name);
        expect(failed, text).toEqual(ok ? [] : [failing]);
        for (const [name, rows] of Object.entries(state.saved)) {
          expect(rows).toEqual(expected[name]);
          expect(ok || !upstream[name.slice(1)].includes(failing), text).toBe(true);
        }
      }),
      runs(80),
    ));
});

describe('two files in one pipeline', () => {
  const files = {
    'north/sales.csv': 'Town,Count\nAlder,1\nBirch,0\nAlder,x',
    'south/sales.csv': 'Town,Count\nCedar,0\nBirch,5',
  };
  const source = (name: string) => `${name}File -> ${name}Csv -> ${name};
    block ${name}File oftype LocalFileExtractor { filePath: "${name.toLowerCase()}/sales.csv"; }
    block ${name}Csv oftype CSVFileInterpreter { }
    block ${name} oftype TableInterpreter { columns: ["Town" oftype text, "Count" oftype integer]; }`;
  const pipeline = (rest: string) => `pipeline P { ${source('North')} ${source('South')} ${rest} }`;
  const stack = 'North -> Both; South -> Both; block Both oftype TableStacker { }';
  const fail = 'block Fail oftype RowFilter { keep: 1 / (lengthof `Town` - 5) > 0; }';

  it.each([
    [
      `${stack} Both -> Step; block Step oftype RowSorter { by: { "Count": "descending" }; }`,
      'south 3, north 2, north 3, south 2',
    ],
    [
      `${stack} Both -> Step; block Step oftype TableGrouper { by: ["Town"]; totals: { "n": count() }; }`,
      'north 2, north 3, south 2',
    ],
    [
      `${stack} Both -> Step; block Step oftype DuplicateRemover { columns: ["Count"]; }`,
      'north 2, north 3, south 3',
    ],
    [
      `${stack} Both -> Step; block Step oftype TableUnpivoter { keep: ["Town"]; }`,
      'north 2, north 3, south 2, south 3',
    ],
    [`${stack} Both -> Step; block Step oftype RowLimiter { rows: 3; }`, 'north 2, north 3, south 2'],
    [
      'North -> Step; South -> Step.lookup; block Step oftype TableJoiner { match: { "Town": "Town" }; keep: "both"; }',
      'north 2, north 3, south 2',
    ],
    ['North -> Step; South -> Step; block Step oftype SQLQuery { query: "from South"; }', 'none 1, none 2'],
  ])("keep each row's file and line through %s", async (blocks, places) => {
    const seen: string[] = [];
    await run(await parse(pipeline(`${blocks} Step -> Fail; ${fail}`)), {
      workingDirectory: scratchFolder(files),
      onRejected: ({ block, file, line }) =>
        block === 'Fail' && seen.push(`${file?.split('/')[0] ?? 'none'} ${line}`),
    });
    expect(seen.join(', ')).toBe(places);
  });

  it('name the file in the rows set aside', async () => {
    const folder = scratchFolder(files);
    const rejectsFile = join(folder, 'rejects.csv');
    await runInWorker({ text: pipeline(stack), workingDirectory: folder, rejectsFile });
    expect(readFileSync(rejectsFile, 'utf8')).toBe(
      'pipeline,block,line,file,reason,Town,Count\nP,North,4,north/sales.csv,Count is not a whole number,Alder,x\n',
    );
  });

  it("hold a loader back for a risk in the lookup's source", async () => {
    const folder = scratchFolder({ ...files, 'south/sales.csv': 'Twon,Count\nCedar,0' });
    const text = pipeline(`${stack} Both -> Save; block Save oftype CSVFileLoader { file: "out.csv"; }`);
    const { ok } = await run(await parse(text), { workingDirectory: folder, strict: true });
    expect([ok, readdirSync(folder)]).toEqual([false, ['north', 'south']]);
  });

  it('say in a flowchart which input a pipe enters', async () => {
    const text = pipeline(
      `${stack} Both -> Step; South -> Step.lookup; block Step oftype TableJoiner { match: { "Town": "Town" }; }`,
    );
    expect(flowchart(await parse(text), {}).match(/Table: [^|]+/g)).toEqual([
      'Table: 1',
      'Table: 2',
      'Table: default',
      'Table: lookup',
    ]);
  });
});

it("hands an extension's block its inputs by name, of any kind", async () => {
  const extension = {
    declarations: `publish builtin blocktype Tag { input rows oftype Table; input tag oftype TextFile; output o oftype Table; }`,
    blocks: {
      Tag: {
        run(table, { inputs }) {
          const { value, block } = inputs.find(({ input }) => input === 'tag');
          async function* batches() {
            const [{ texts }] = await Array.fromAsync(value.batches);
            for await (const batch of table.batches)
              yield { ...batch, columns: [batch.lines.map(() => `${texts[0]} of ${block}`)] };
          }
          return { ...table, batches: batches() };
        },
      },
    },
  };
  const { rows } = await runBlock('Tag { }', {
    extensions: [extension],
    inputs: [
      { text: 'May', input: 'tag', block: 'Title' },
      { columns: { a: 'text' }, rows: [['x']] },
    ],
  });
  expect(rows).toEqual([['May of Title']]);
});
