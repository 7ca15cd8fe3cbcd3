// Random changes of every kind, for the seeded tests.
import type { Model } from '../parse.ts';
import type { Rule, Value } from '../value.ts';
import type { GraphView, PipeView, PropertyView } from '../view/document-view.ts';
import { viewOf } from '../view/view-of.ts';
import { ChangeRefused, type Change } from './change.ts';
import { copyBlocks } from './copy.ts';
import { endsOf, fitOf } from './fit.ts';
import type { Dice } from './test-files.ts';

const pieces = [
  'a',
  ' ',
  '"',
  "'",
  '\\',
  '\n',
  '\t',
  '*/',
  '/*',
  '//',
  '😀',
  'ß',
  ';',
  '}',
  '$&',
  '\0',
  '`',
  '/',
  '*',
];
const types = [
  'RowDeleter',
  'RowDeleter',
  'TableTransformer',
  'SQLiteLoader',
  'TextLineDeleter',
  'TextFileInterpreter',
  'TableInterpreter',
  'CSVInterpreter',
  'HttpExtractor',
  'CSVExtractor',
];

function anyText(dice: Dice): string {
  return Array.from({ length: dice.below(6) }, () => dice.pick(pieces)).join('');
}

function anyValue(dice: Dice, { type }: PropertyView, old: Value | undefined): Value {
  const item = (): Value => {
    if (type.includes('ValuetypeAssignment'))
      return { column: anyText(dice), type: dice.pick(['text', 'integer']) };
    if (type.includes('CellRange')) return { cells: `row ${dice.below(9) + 1}` };
    if (type.includes('Regex')) return { regex: `a${anyText(dice)}` };
    if (type.includes('integer')) return dice.pick([0, 7, -3, 1e21, 2.5e-7]);
    if (type === 'boolean') return dice.oneIn(2);
    return type === 'Transform' ? { reference: 'Twice' } : anyText(dice);
  };
  if (!type.startsWith('Collection')) return dice.oneIn(8) ? { parameter: 'GIVEN' } : item();
  const items = Array.isArray(old) ? old.filter(() => !dice.oneIn(4)) : [];
  for (let count = dice.below(3); count > 0; count--) items.splice(dice.below(items.length + 1), 0, item());
  return dice.oneIn(4) ? items.reverse() : items;
}

function anyRule(dice: Dice): Rule {
  return dice.pick<Rule>([
    { kind: 'range', min: dice.below(5) - 4, max: 10.5, maxExclusive: true },
    { kind: 'range', min: 1 },
    { kind: 'oneOf', values: [anyText(dice), 'b'] },
    { kind: 'noneOf', values: [1, 2] },
    { kind: 'length', max: 3 },
    { kind: 'pattern', regex: `^${anyText(dice)}` },
    { kind: 'expression', expression: `value == value${anyText(dice)}` },
  ]);
}

/** A change that may well be impossible. */
export function anyChange(dice: Dice, model: Model): Change {
  const view = viewOf(model);
  const graphs = view.graphs.filter(({ name, origin }) => origin === 'file' && !/Broken|Unclosed/.test(name));
  const chosen: GraphView | undefined = dice.oneIn(5) ? dice.pick(graphs) : graphs[0];
  if (!chosen) return { op: 'addPipeline' };
  const graph = chosen.name;
  const anyBlock = (): string => dice.pick(chosen.blocks)?.name ?? 'None';
  const block = anyBlock();
  const { type, properties = {} } = chosen.blocks.find(({ name }) => name === block) ?? {};
  const property = dice.pick(view.blockTypes.find(({ name }) => name === type)?.properties ?? []);
  const pipe = dice.pick(chosen.pipes) ?? { from: block, to: block };
  const pairs = chosen.blocks.flatMap(({ name: from }) =>
    chosen.blocks.map(({ name: to }) => ({ from, to })),
  );
  const fitting = (moved?: PipeView): PipeView =>
    dice.pick(pairs.filter((pair) => fitOf(chosen, view.blockTypes, pair, moved).fits)) ?? pipe;
  const gives = endsOf(chosen, view.blockTypes, block)?.output;
  const followers = view.blockTypes.filter(({ input, name }) => input === gives && types.includes(name));
  const own = view.definitions.filter(({ origin, name }) => origin === 'file' && name !== 'Broken');
  const { kind, name, graph: scope } = dice.pick(own) ?? { kind: 'transform', name: 'None' };
  const fresh = `New${dice.below(50)}`;
  const target = (wanted: string): { name: string; graph?: string } => {
    const existing = dice.oneIn(4) ? undefined : dice.pick(own.filter((one) => one.kind === wanted));
    return existing ? { name: existing.name, graph: existing.graph } : { name: fresh };
  };
  const copied = (): string => {
    try {
      return copyBlocks(model, graph, [pipe.from, pipe.to, block]);
    } catch (error) {
      if (error instanceof ChangeRefused) return anyText(dice);
      throw error;
    }
  };

  const makers: Record<Change['op'], () => object> = {
    addBlock: () => ({
      graph,
      type: dice.oneIn(4) ? dice.pick(types) : (dice.pick(followers)?.name ?? 'CSVExtractor'),
      ...dice.pick([
        {},
        { after: block },
        { after: block, splice: true },
        { after: block, before: chosen.pipes.find(({ from }) => from === block)?.to },
      ]),
    }),
    removeBlock: () => ({ graph, block, join: !dice.oneIn(3) }),
    renameBlock: () => ({ graph, block, to: dice.oneIn(5) ? anyText(dice) : fresh }),
    setProperty: () => ({
      graph,
      block,
      property: property?.name ?? 'none',
      value: property ? anyValue(dice, property, properties[property.name]) : 0,
    }),
    removeProperty: () => ({ graph, block, property: dice.pick(Object.keys(properties)) ?? 'none' }),
    setNote: () => ({ graph, block, note: anyText(dice) }),
    connect: () => ({ graph, ...fitting(), via: dice.oneIn(4) ? ['RowDeleter'] : [] }),
    disconnect: () => ({ graph, ...pipe }),
    reconnect: () => {
      const { from, to } = fitting(pipe);
      return { graph, ...pipe, newFrom: from, newTo: to };
    },
    paste: () => ({ graph, text: copied() }),
    duplicate: () => ({ graph, blocks: [pipe.from, pipe.to] }),
    addPipeline: () => ({}),
    renameGraph: () => ({ graph, to: fresh }),
    removeGraph: () => ({ graph: graphs.at(-1)?.name }),
    addPipelinesFrom: () => ({ text: copied() }),
    group: () => ({
      graph,
      blocks: dice.oneIn(2) ? [pipe.from, pipe.to] : [block],
      type: fresh,
      expose: property && dice.oneIn(2) ? [{ block, property: property.name }] : [],
    }),
    ungroup: () => ({
      graph,
      block: chosen.blocks.find((one) => /New|CSVExtractor/.test(one.type))?.name ?? block,
    }),
    setTransform: () => ({
      ...target('transform'),
      inputs: dice.some(['a', 'n', 'b']).map((port) => ({ name: port, type: 'integer' })),
      output: { name: dice.pick(['twice', 'sum']), type: 'decimal' },
      expression: `1 + 2${dice.oneIn(2) ? anyText(dice) : ''}`,
    }),
    setValueType: () => ({
      ...target('valuetype'),
      base: dice.pick(['integer', 'decimal']),
      constraints: dice.some(
        own.filter((one) => one.kind === 'constraint' && !one.graph).map((one) => one.name),
      ),
    }),
    setConstraint: () => ({
      ...target('constraint'),
      on: dice.pick(['text', 'decimal']),
      rule: anyRule(dice),
    }),
    renameDefinition: () => ({ kind, name, graph: scope, to: fresh }),
    removeDefinition: () => ({ kind, name, graph: scope }),
    setFormula: () => ({
      graph,
      block: chosen.blocks.find((one) => one.type === 'TableTransformer')?.name ?? block,
      formula: dice.pick(['count / 2', 'uppercase `name`', anyText(dice)]),
    }),
    calculateColumn: () => ({
      graph,
      after: dice.pick(['Typed', block]),
      formula: '(count + 1) * 3',
      outputColumn: `x${anyText(dice)}`,
    }),
    keepRows: () => ({
      graph,
      block: dice.pick(['Typed', 'Double']),
      column: dice.pick(['count', 'name', 'twice']),
      rule: anyRule(dice),
    }),
    importName: () => ({ name: fresh, from: './other.jv' }),
    upgradeSyntax: () => ({}),
    batch: () => ({
      changes: [...new Set([block, anyBlock()])].map((one) => ({
        op: 'removeBlock',
        graph,
        block: one,
        join: false,
      })),
    }),
  };
  const often = [
    'addBlock',
    'setProperty',
    'setProperty',
    'connect',
    'connect',
    'disconnect',
    'disconnect',
    'addBlock',
    'addBlock',
    'reconnect',
    'group',
    'ungroup',
    'keepRows',
    'setTransform',
    'setValueType',
    'setConstraint',
  ] as const;
  const op = dice.pick([...(Object.keys(makers) as Change['op'][]), ...often]);
  return { op, ...makers[op]() } as Change;
}
