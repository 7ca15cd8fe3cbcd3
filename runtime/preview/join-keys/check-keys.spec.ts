import { afterAll, expect, it } from 'vitest';
import { startEngine } from '../../engine/engine-process.ts';
import { Engine } from '../../engine/engine.ts';
import { TemporaryFiles } from '../../io/files/temporary-files.ts';
import { checkKeys } from './check-keys.ts';
import { keyTable } from './fixtures/key-tables.ts';

const temporaryFiles = new TemporaryFiles();
const engine = new Engine(startEngine, temporaryFiles);
afterAll(async () => {
  await engine.close();
  temporaryFiles.removeAll();
});

/** Each column of one table is matched with the column of the other at its place. */
function check(main, lookup, { loose = false, batchSize = 700 } = {}) {
  const pairs = Object.keys(main).map((name, index) => ({ main: name, lookup: Object.keys(lookup)[index] }));
  const tables = { main: keyTable('Orders', main, batchSize), lookup: keyTable('Shops', lookup, batchSize) };
  return checkKeys(tables, { pairs, loose }, () => engine.connect(new AbortController().signal));
}

it('counts both sides, and lists keys with their lines', async () => {
  expect(
    await check(
      { Shop: ['text', ['A', 'B', "x'); --", 'Z', '', null, 'Z', 'A']] },
      { Code: ['text', ['C', 'A', 'C', 'B', 'A', 'C', '']] },
    ),
  ).toEqual({
    complete: true,
    mainRows: 8,
    counts: {
      main: {
        rows: 8,
        matched: 3,
        empty: 2,
        unmatched: {
          keys: 2,
          listed: [
            { key: ['Z'], rows: 2, lines: [4, 7] },
            { key: ["x'); --"], rows: 1, lines: [3] },
          ],
        },
      },
      lookup: {
        rows: 7,
        matched: 3,
        empty: 1,
        unmatched: { keys: 1, listed: [{ key: ['C'], rows: 3, lines: [1, 3, 6] }] },
      },
      repeated: {
        keys: 2,
        mainRows: 2,
        listed: [
          { key: ['A'], rows: 2, lines: [2, 5], isMatched: true },
          { key: ['C'], rows: 3, lines: [1, 3, 6], isMatched: false },
        ],
      },
      pairs: 5,
    },
  });
});

it('bounds its lists', async () => {
  const keys = Array.from({ length: 7000 }, (_, row) => row % 1000);
  const { unmatched } = (await check({ A: ['integer', keys] }, { B: ['integer', []] })).counts.main;
  expect(unmatched.keys).toBe(1000);
  expect(unmatched.listed).toHaveLength(500);
  expect(unmatched.listed[0]).toEqual({ key: ['0'], rows: 7, lines: [1, 1001, 2001, 3001, 4001] });
});

it.each([
  [['Chad ', 'Chad ', 'Mali', 'Oz '], ['spaces'], 2, 'Chad '],
  [['CHAD', 'Mali'], ['case'], 1, 'CHAD'],
  [['\u00a0chad'], ['case', 'spaces'], 1, '\u00a0chad'],
])('says in what %j differ from the lookup’s keys', async (keys, differences, further, example) => {
  const tables = [{ A: ['text', keys] }, { B: ['text', ['Mali', 'Chad']] }];
  expect((await check(...tables)).cure).toEqual({
    conversions: [],
    differences,
    further,
    example: { main: [example], lookup: ['Chad'] },
  });
  expect((await check(...tables, { loose: true })).cure).toBeUndefined();
});

it.each([
  // The lookup's keys are not in the result, so they are the ones to change.
  [['integer', [7, 12]], ['text', ['007', '012']], { side: 'lookup', to: 'integer' }, ['7', '007']],
  [['text', ['7', '12']], ['integer', [7, 12]], { side: 'lookup', to: 'text' }, ['12', '12']],
  [['text', ['007', '012']], ['integer', [7, 12]], { side: 'lookup', to: 'text', width: 3 }, ['007', '7']],
  // As a number, "n/a" would be set aside.
  [
    ['integer', [7, 12]],
    ['text', ['007', '012', 'n/a']],
    { side: 'main', to: 'text', width: 3 },
    ['7', '007'],
  ],
  [['text', ['007', '0012']], ['integer', [7, 12]], { side: 'main', to: 'integer' }, ['0012', '12']],
  [
    ['text', ['2024-03-09', '2024-03-09']],
    ['date', ['2024-03-09']],
    { side: 'lookup', to: 'text' },
    ['2024-03-09', '2024-03-09'],
  ],
])('makes %j and %j agree', async (main, lookup, conversion, example) => {
  const { counts, cure } = await check({ Key: main }, { Key: lookup });
  expect(counts).toBeUndefined();
  expect(cure).toMatchObject({
    conversions: [{ ...conversion, column: 'Key' }],
    differences: [],
    further: 2,
  });
  if (conversion.to === 'text') expect([...cure.example.main, ...cure.example.lookup]).toEqual(example);
});

it('cures a type and spaces at once, and offers nothing that would not help', async () => {
  expect((await check({ A: ['text', [' 7', '8']] }, { B: ['integer', [7, 8]] })).cure).toEqual({
    conversions: [{ side: 'lookup', column: 'B', to: 'text' }],
    differences: ['spaces'],
    further: 2,
    example: { main: [' 7'], lookup: ['7'] },
  });
  expect(await check({ A: ['text', ['x']] }, { B: ['integer', [7]] })).toEqual({
    complete: true,
    mainRows: 1,
  });
});
