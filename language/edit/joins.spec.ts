import { describe, expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { viewOf } from '../view/view-of.ts';
import { copyBlocks } from './copy.ts';
import { planChange } from './edit.ts';
import { edited, refusal } from './fixtures/edited.ts';

const tables = ['A', 'B', 'C', 'D', 'E'].map((name) => `  block ${name} oftype RowLimiter { }\n`).join('');
const file = (pipes, block) => `pipeline P {\n  ${pipes}\n\n  ${block}\n${tables}}\n`;
const join = (pipes, body = '') => file(pipes, `block J oftype TableJoiner { ${body}}`);
const stacks = (pipes) => file(pipes, 'block S oftype TableStacker { }\n  block T oftype TableStacker { }');
const noticesOf = async (change, text) => (await planChange(await parse(text), change)).notices;

it('gives the first input no name in the view, and takes a missing pipe calmly', async () => {
  const view = viewOf(await parse(join('A -> J.default;', 'match: { "a": "b" }; ')));
  expect(view.graphs[0].pipes).toEqual([{ from: 'A', to: 'J' }]);
  expect(view.graphs[0].blocks[0].problems).toEqual([]);
  const { inputs } = view.blockTypes.find(({ name }) => name === 'TableJoiner');
  expect(inputs.map(({ title }) => title)).toEqual(['Main table', 'Lookup table']);
});

describe('swapInputs', () => {
  const swap = { op: 'swapInputs', graph: 'P', block: 'J' };

  it.each([
    ['A -> J -> C; B -> J.lookup;', 'A -> J.lookup -> C; B -> J;'],
    ['A -> J;', 'A -> J.lookup;'],
    ['A -> J; A -> J.lookup;', 'A -> J; A -> J.lookup;'],
  ])('turns %s and its keys, and back', async (pipes, swapped) => {
    const before = join(pipes, `match: { "Shop": 'Code', /* too */ "Day": "Date" }; `);
    const after = join(swapped, `match: { 'Code': "Shop", /* too */ "Date": "Day" }; `);
    expect(await edited(swap, before)).toBe(after);
    expect(await edited(swap, after)).toBe(before);
    expect(await noticesOf(swap, before)).toBeUndefined();
  });

  it('drops the columns that were chosen from the old lookup table, and says so', async () => {
    const before = join('A -> J; B -> J.lookup;', 'keep: "both"; columns: ["Town"]; ');
    expect(await edited(swap, before)).toBe(join('A -> J.lookup; B -> J;', 'keep: "both"; '));
    expect(await noticesOf(swap, before)).toEqual([expect.stringContaining('J now adds all columns')]);
  });

  it.each([
    [join('A -> J;', 'match: { "a": "k", "b": "k" }; '), 'J matches "k" twice'],
    [join('A -> J;', 'match: { "a": requires KEY }; '), 'not all written out'],
    [join('A -> B;'), 'No pipe enters J yet.'],
    [file('A -> J;', 'block J oftype TableStacker { }'), 'does not have two inputs'],
  ])('is refused where it would change the meaning: %#', async (text, reason) => {
    expect(await refusal(swap, text)).toContain(reason);
  });
});

describe('movePipe', () => {
  const later = { op: 'movePipe', graph: 'P', from: 'A', to: 'S', way: 'later' };

  it.each([
    ['D -> A -> S -> E;\n  B -> S;\n  C -> S;', 'B -> S;\n  D -> A -> S -> E;\n  C -> S;'],
    [
      '// north\n  A -> S; // old\n  // south\n  B -> S;',
      '// south\n  B -> S;\n  // north\n  A -> S; // old',
    ],
    ['A -> S; B -> S; // last', 'B -> S; A -> S; // last'],
    ['D -> A -> S -> T;\n  C -> T;\n  B -> S;', 'D -> A;\n  B -> S -> T;\n  C -> T;\n  A -> S;'],
  ])('%j', async (before, after) => {
    expect(await edited(later, stacks(before))).toBe(stacks(after));
    expect(await edited({ ...later, from: 'B', way: 'earlier' }, stacks(before))).toBe(stacks(after));
  });

  it('is refused at the end', async () => {
    expect(await refusal(later, stacks('B -> S; A -> S;'))).toBe('A comes last in S already.');
  });
});

it('puts a block on one of two pipes between the same blocks', async () => {
  const pipes = 'A -> J; A -> J.lookup;';
  const put = { op: 'putOnPipe', graph: 'P', from: 'A', to: 'J', input: 'lookup', block: 'B' };
  expect(await edited(put, join(pipes))).toBe(join('A -> J; A -> B -> J.lookup;'));
  const add = { op: 'addBlock', graph: 'P', type: 'RowLimiter', after: 'A', before: 'J', input: 'lookup' };
  expect(await edited({ ...add, name: 'N' }, join(pipes))).toContain('A -> J; A -> N -> J.lookup;');
});

it('refuses to group a stack, also while it has one pipe', async () => {
  const group = { op: 'group', graph: 'P', blocks: ['A', 'S'], type: 'Both', expose: [] };
  expect(await refusal(group, stacks('A -> S;'))).toContain('S has several inputs');
});

describe("a query follows its tables' names", () => {
  const query = (pipes, literal) => file(pipes, `block Q oftype SQLQuery { query: ${literal}; }`);
  const literalIn = (text) => [...text.matchAll(/query: ([^]*?); }/g)].at(-1)[1];
  const text = query('C -> A -> Q; B -> Q;', '"select A.A from A, B"');
  const rename = { op: 'renameBlock', graph: 'P', block: 'A', to: 'Sales' };

  it.each([
    [rename, 'Sales.A from Sales, B'],
    [{ op: 'addBlock', type: 'RowFilter', after: 'A', splice: true }, 'Filter.A from Filter, B'],
    [{ op: 'putOnPipe', from: 'B', to: 'Q', block: 'D' }, 'A.A from A, D'],
    [{ op: 'removeBlock', block: 'A' }, 'C.A from C, B'],
    [{ op: 'removeBlock', block: 'B' }, 'A.A from A, B'],
    [{ op: 'reconnect', from: 'B', to: 'Q', newFrom: 'E', newTo: 'Q' }, 'A.A from A, E'],
    [{ op: 'movePipe', from: 'B', to: 'Q', way: 'earlier' }, 'A.A from A, B'],
    [{ op: 'group', blocks: ['A'], type: 'Few', expose: [] }, 'MyFew.A from MyFew, B'],
    [{ op: 'duplicate', blocks: ['A', 'Q'] }, 'A_2.A from A_2, B'],
  ])('%j', async (change, after) => {
    expect(literalIn(await edited({ graph: 'P', ...change }, text))).toBe(`"select ${after}"`);
  });

  it('in a paste, and when several blocks go at once', async () => {
    const copied = copyBlocks(await parse(text), 'P', ['A', 'B', 'Q']);
    const pasted = await edited({ op: 'paste', graph: 'P', text: copied }, text);
    expect(literalIn(pasted)).toBe('"select A_2.A from A_2, B_2"');
    const changes = ['A', 'B', 'C'].map((block) => ({ op: 'removeBlock', graph: 'P', block }));
    const removed = await edited({ op: 'batch', changes }, text.replace('C -> A', 'D -> C -> A'));
    expect(literalIn(removed)).toBe('"select D.A from D, B"');
  });

  it.each([
    ["'select 1\\n\\tfrom A'", 'Sales', "'select 1\\n\\tfrom Sales'"],
    ['"""\r\n  select \'é😀\'\r\n  from A\r\n"""', 'Sales', '"""\r\n  select \'é😀\'\r\n  from Sales\r\n"""'],
    ['"from A"', 'Order', `'from "Order"'`],
    ['"from A\n  limit 1"', 'Order', '"""from "Order"\n  limit 1"""'],
  ])('and keeps the spelling of %j', async (before, to, after) => {
    expect(literalIn(await edited({ ...rename, to }, query('A -> Q;', before)))).toBe(after);
  });

  it.each(['"with A as (from A) from A"', 'requires QUERY'])('or says that it left %s', async (literal) => {
    expect(literalIn(await edited(rename, query('A -> Q;', literal)))).toBe(literal);
    expect(await noticesOf(rename, query('A -> Q;', literal))).toEqual([
      'The query of Q could not be changed safely. Its table A is now called Sales.',
    ]);
  });
});
