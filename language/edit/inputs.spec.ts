import { describe, expect, it } from 'vitest';
import { Builder } from '../builder.ts';
import { typesWithInputs } from '../fixtures/several-inputs.ts';
import { tokenize } from '../grammar/lexer.ts';
import { parse } from '../parse.ts';
import { viewOf } from '../view/view-of.ts';
import { ChangeRefused } from './change.ts';
import { copyBlocks } from './copy.ts';
import { edit, planChange } from './edit.ts';
import { awkward, Dice } from './fixtures/awkward-files.ts';
import { edited, refusal } from './fixtures/edited.ts';

const types = { A: 'Start', B: 'Start', C: 'Pass', D: 'Pass', E: 'Pass', J: 'Join', S: 'Stack' };
const blocks = Object.entries(types).map(([name, type]) => `\n  block ${name} oftype ${type} { }`);
const file = (pipes) => `pipeline P {\n  ${pipes}${blocks.join('')}\n}${typesWithInputs}`;
const inP = (change) => (/^(batch|upgradeSyntax)$/.test(change.op) ? change : { graph: 'P', ...change });
const pipesIn = (text) => text.slice(15, text.indexOf('\n  block')).trim().replaceAll('\n  ', ' ');
const add = (placement) => ({ op: 'addBlock', type: 'Pass', name: 'N', ...placement });

describe("a change keeps an input's name with its pipe", () => {
  it.each([
    ['A -> J;', { op: 'connect', from: 'B', to: 'J', input: 'lookup' }, 'A -> J; B -> J.lookup;'],
    ['J -> C;', { op: 'connect', from: 'B', to: 'J', input: 'lookup' }, 'B -> J.lookup -> C;'],
    ['A -> J.lookup;', { op: 'connect', from: 'A', to: 'J', input: 'default' }, 'A -> J.lookup; A -> J;'],
    ['B -> C; A -> S;', { op: 'connect', from: 'C', to: 'S' }, 'B -> C; A -> S; C -> S;'],
    ['A -> J.lookup -> C;', { op: 'disconnect', from: 'A', to: 'J' }, 'J -> C;'],
    ['A -> J /* why */.lookup -> C;', { op: 'disconnect', from: 'A', to: 'J' }, 'J /* why */ -> C;'],
    ['A -> J.lookup; A -> J.default;', { op: 'disconnect', from: 'A', to: 'J' }, 'A -> J.lookup;'],
    ['A -> J.lookup; A -> J;', { op: 'disconnect', from: 'A', to: 'J', input: 'lookup' }, 'A -> J;'],
    ['A -> J.lookup;', { op: 'reconnect', from: 'A', to: 'J', newFrom: 'B', newTo: 'J' }, 'B -> J.lookup;'],
    ['A -> J.lookup;', { op: 'reconnect', from: 'A', to: 'J', newFrom: 'A', newTo: 'C' }, 'A -> C;'],
    [
      'A -> J -> C;',
      { op: 'reconnect', from: 'A', to: 'J', newFrom: 'A', newTo: 'J', newInput: 'lookup' },
      'A -> J.lookup -> C;',
    ],
    [
      'A -> C -> S; B -> S;',
      { op: 'reconnect', from: 'C', to: 'S', newFrom: 'D', newTo: 'S' },
      'A -> C; D -> S; B -> S;',
    ],
    ['A -> J.lookup -> C;', { op: 'renameBlock', block: 'J', to: 'K' }, 'A -> K.lookup -> C;'],
    ['A -> J.lookup -> C;', add({ after: 'A', before: 'J' }), 'A -> N -> J.lookup -> C;'],
    ['B -> J.lookup; A -> J;', add({ before: 'J' }), 'B -> J.lookup; A -> N -> J;'],
    ['A -> J; A -> J.lookup;', add({ after: 'A', splice: true }), 'A -> N -> J; N -> J.lookup;'],
    ['A -> C.rows -> J.lookup;', { op: 'removeBlock', block: 'C' }, 'A -> J.lookup;'],
    ['B -> J.lookup -> C; A -> J;', { op: 'removeBlock', block: 'J' }, 'A -> C;'],
    ['A -> C; B -> S; C -> S;', { op: 'removeBlock', block: 'C' }, 'B -> S; A -> S;'],
    ['A -> J.lookup;', { op: 'duplicate', blocks: ['A', 'J'] }, 'A -> J.lookup; A_2 -> J_2.lookup;'],
    ['pipe { from: A; to: J.lookup; }', { op: 'upgradeSyntax' }, 'A -> J.lookup;'],
  ])('%s %j', async (before, change, after) => {
    const text = await edited(inP(change), file(before));
    expect(pipesIn(text)).toBe(after);
  });

  it('through a group and back', async () => {
    const text = file('A -> C.rows -> D.rows -> J.lookup;');
    const grouped = await edited(
      inP({ op: 'group', blocks: ['C', 'D'], type: 'T', name: 'G', expose: [] }),
      text,
    );
    expect(pipesIn(grouped)).toBe('A -> G -> J.lookup;');
    expect(grouped).toContain('source -> C.rows -> D.rows -> result;');
    const ungrouped = await edited(
      inP({ op: 'ungroup', block: 'G' }),
      grouped.replace('-> G ', '-> G.source '),
    );
    expect(pipesIn(ungrouped)).toBe(pipesIn(text));
  });

  it('in a copy', async () => {
    const model = await parse(file('A -> J.lookup -> C; B -> J;'));
    expect(copyBlocks(model, 'P', ['A', 'J', 'C'])).toContain('A -> J.lookup -> C;');
  });
});

it.each([
  [
    '',
    { op: 'connect', from: 'A', to: 'J', input: 'lokup' },
    'J has no input "lokup". Did you mean "lookup"?',
  ],
  ['', { op: 'connect', from: 'A', to: 'C', input: 'lookup' }, 'C has no input "lookup".'],
  [
    'B -> J.default;',
    { op: 'connect', from: 'A', to: 'J' },
    'The input "Input" of J already gets its data from B.',
  ],
  ['A -> S;', { op: 'connect', from: 'A', to: 'S' }, 'A and S are already connected.'],
  ['A -> J -> C;', { op: 'connect', from: 'C', to: 'J', input: 'lookup' }, 'would make a loop'],
  [
    'A -> J;',
    { op: 'disconnect', from: 'A', to: 'J', input: 'lookup' },
    'There is no pipe from A to J.lookup.',
  ],
  ['A -> J;', { op: 'group', blocks: ['J'], type: 'T', expose: [] }, 'J has several inputs'],
])('refuses in `%s` %j', async (pipes, change, reason) => {
  expect(await refusal(inP(change), file(pipes))).toContain(reason);
});

it('shows inputs in the model and the view, and the builder writes them', async () => {
  const model = await Builder.on(() => parse(typesWithInputs))
    .pipeline('P')
    .block('A', 'Start')
    .block('J', 'Join')
    .branch()
    .block('B', 'Start')
    .into('J', 'lookup')
    .block('C', 'Pass')
    .build();
  const pipes = [
    { from: 'A', to: 'J' },
    { from: 'B', to: 'J', input: 'lookup' },
    { from: 'J', to: 'C' },
  ];
  const view = viewOf(model);
  for (const graph of [model.graphs[0], view.graphs[0]]) {
    expect(graph.pipes.toSorted((a, b) => a.from.localeCompare(b.from))).toStrictEqual(pipes);
  }
  const inputsOf = (type) => view.blockTypes.find(({ name }) => name === type).inputs;
  expect(inputsOf('Pass')).toBeUndefined();
  expect(inputsOf('Join').map(({ name }) => name)).toEqual(['default', 'lookup']);
  expect(inputsOf('Stack')).toEqual([{ name: 'tables', title: 'Tables', type: 'Table', many: true }]);
});

const seeds = Number(process.env.EDIT_SEEDS ?? 40);
const samples = [
  'A -> C.rows\n    -> J -> S.tables -> E;\n  B -> D -> J.lookup;\n  D -> S.tables;\n',
  'A -> C;\n  C -> J;\n  pipe { from: C; to: J.lookup; }\n  B -> S;\n  J -> S;\n  S -> D.rows;\n',
];
const entrance = ({ to, input }) => (input === 'lookup' ? `${to}.lookup` : to);
/** For each input, the pipes into it in the order of the text, which is that of their rows. */
const feeds = (pipes) =>
  Object.fromEntries(
    [...Map.groupBy(pipes, entrance)].map(([key, some]) => [
      key,
      some.map(({ from, input }) => `${from} ${input}`),
    ]),
  );

/** A change, the pipes that must come of it, and the change that takes it back byte for byte. */
function anyChange(dice, model, name) {
  const [{ blocks, pipes }] = model.graphs;
  const [block, other] = [dice.pick(blocks).name, dice.pick(blocks).name];
  const pipe = dice.pick(pipes) ?? { from: block, to: other };
  const swapped = (one) => (one === block ? name : one);
  const feeding = pipes.find((one) => entrance(one) === block);
  const isTaken = (one) => pipes.some((old) => old.from === feeding.from && entrance(old) === entrance(one));
  const input = dice.pick([undefined, 'lookup']);
  const copied = [...new Set([pipe.from, pipe.to, block])];
  const withCopies = (added) => {
    const originals = blocks.map((one) => one.name).filter((one) => copied.includes(one));
    const copy = (one) => added[originals.indexOf(one)]?.name;
    const copies = pipes.map((one) => ({ ...one, from: copy(one.from), to: copy(one.to) }));
    return [...pipes, ...copies.filter(({ from, to }) => from && to)];
  };
  return dice.pick([
    [
      { op: 'connect', from: block, to: other, input },
      () => [...pipes, { from: block, to: other, input }],
      { op: 'disconnect', from: block, to: other, input },
    ],
    [{ op: 'disconnect', ...pipe }, () => pipes.filter((one) => one !== pipe)],
    [
      { op: 'reconnect', ...pipe, newFrom: block, newTo: pipe.to },
      () => pipes.map((one) => (one === pipe ? { ...one, from: block } : one)),
    ],
    [
      { op: 'renameBlock', block, to: name },
      () => pipes.map((one) => ({ ...one, from: swapped(one.from), to: swapped(one.to) })),
      { op: 'renameBlock', block: name, to: block },
    ],
    [
      add({ name, after: block, splice: true }),
      () => [...pipes.map((one) => ({ ...one, from: swapped(one.from) })), { from: block, to: name }],
      { op: 'removeBlock', block: name },
    ],
    [
      { op: 'removeBlock', block },
      () =>
        pipes.flatMap((one) => {
          if (one.from !== block) return one.to === block ? [] : [one];
          return feeding && !isTaken(one) ? [{ ...one, from: feeding.from }] : [];
        }),
    ],
    [{ op: 'duplicate', blocks: copied }, withCopies],
    [{ op: 'paste', text: copyBlocks(model, 'P', copied) }, withCopies],
    [
      add({ name, after: pipe.from, before: pipe.to }),
      () => {
        const between = pipes.filter(({ from, to }) => from === pipe.from && to === pipe.to);
        const entered = between.find(({ input }) => input !== 'lookup') ?? pipe;
        return [
          ...pipes.map((one) => (one === entered ? { ...one, from: name } : one)),
          { from: pipe.from, to: name },
        ];
      },
      { op: 'removeBlock', block: name },
    ],
    [
      {
        op: 'batch',
        changes: [
          inP({ op: 'group', blocks: [block], type: 'T', name, expose: [] }),
          inP({ op: 'ungroup', block: name }),
        ],
      },
      () => pipes,
    ],
  ]);
}

it('keeps inputs, the order of their pipes and comments through random changes of awkward files', async () => {
  const made = new Set();
  const commentsIn = (text) =>
    tokenize(text)
      .hidden.map(({ image }) => image.trim())
      .sort();
  for (let seed = 0; seed < seeds; seed++) {
    const dice = new Dice(seed);
    // Comments go with a block that is removed, so only the pipes get any.
    const pipes = awkward(`pipeline P {\n  ${samples[seed % 2]}}`, dice).replace(/\}\s*$/, '');
    const rest = `\n\nblock Z oftype Start { }\n${blocks.join('')}\n}${typesWithInputs}`;
    let model = await parse(pipes + (pipes.includes('\r') ? rest.replaceAll('\n', '\r\n') : rest));
    for (let step = 0; step < 10; step++) {
      const [change, intended, inverse] = anyChange(dice, model, `n${step}`);
      const label = `Seed ${seed}: ${JSON.stringify(change)}\n${model.text}`;
      const plan = await planChange(model, inP(change)).catch((error) => {
        if (!(error instanceof ChangeRefused)) throw error;
      });
      if (!plan || change.block === 'Z') continue;
      made.add(change.op);
      const next = await edit(model, inP(change));
      expect(next.hasSyntaxErrors, label).toBe(false);
      expect(feeds(next.graphs[0].pipes), label).toEqual(feeds(intended(plan.added)));
      expect(commentsIn(next.text), label).toEqual(commentsIn(model.text));
      if (inverse) expect((await edit(next, inP(inverse))).text, label).toBe(model.text);
      model = next;
    }
  }
  expect(made.size).toBe(9);
}, 3_600_000);
