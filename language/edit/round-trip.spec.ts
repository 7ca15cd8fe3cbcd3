import { AstUtils } from 'langium';
import { expect, it } from 'vitest';
import { trailingComments } from '../comments.ts';
import { tokenize } from '../grammar/lexer.ts';
import { noteCommentsOf } from '../note.ts';
import { parse } from '../parse.ts';
import { viewOf } from '../view/view-of.ts';
import { ChangeRefused } from './change.ts';
import { awkward, Dice, fileWithFormulas, fileWithInputs, sampleFiles } from './fixtures/awkward-files.ts';
import { startsLine } from './text/lines.ts';
import { edit, planChange } from './edit.ts';
import { anyChange } from './fixtures/random-changes.ts';
import { applyEdits } from './text/text-edits.ts';

// For a longer search: EDIT_SEEDS=5000 npx vitest run round-trip
const seeds = Number(process.env.EDIT_SEEDS ?? 48);
const firstSeed = Number(process.env.EDIT_FIRST_SEED ?? 0);

const graphIn = (model, name) => viewOf(model).graphs.find((graph) => graph.name === name);
const blockIn = (model, { graph, block }) => graphIn(model, graph).blocks.find(({ name }) => name === block);
const definitionIn = (model, kind, { name, graph }) =>
  viewOf(model).definitions.find((one) => one.kind === kind && one.name === name && one.graph === graph);
const entranceOf = ({ to, input }) => (input ? `${to}.${input}` : to);
/** The pipes into one input keep their order, which is that of their rows. */
const shapeOf = ({ blocks, pipes }) => ({
  blocks: blocks.map(({ name, type }) => `${name}: ${type}`).sort(),
  pipes: Array.from(
    Map.groupBy(pipes, entranceOf),
    ([to, some]) => `${some.map(({ from }) => from).join()} -> ${to}`,
  ).sort(),
});
const chain = (names) => names.slice(1).map((to, index) => ({ from: names[index], to }));

/** What the graph must be afterwards, worked out without looking at the text. */
function intended(model, change, added, after) {
  let { blocks, pipes } = model.graphs.find(({ name }) => name === change.graph);
  const fresh = after.blocks.filter(({ name }) =>
    added.some((one) => one.kind === 'block' && one.name === name),
  );
  const names = added.filter((one) => one.kind === 'block').map((one) => one.name);
  const isPipe = (from, to, input) => (pipe) => pipe.from === from && pipe.to === to && pipe.input === input;
  const isChanged = isPipe(change.from, change.to, change.input);
  const fedBy = (from, test) => pipes.map((pipe) => (test(pipe) ? { ...pipe, from } : pipe));
  const without = (test) => pipes.filter((pipe) => !test(pipe));
  const renamed = (from, to) => pipes.map((pipe) => ({ ...pipe, from: from(pipe.from), to: to(pipe.to) }));
  const swap = (old, name) => (one) => ([old].flat().includes(one) ? name : one);
  const same = (name) => name;
  const leave = (gone) => (blocks = blocks.filter(({ name }) => !gone.includes(name)));

  if (change.op === 'addBlock' || change.op === 'calculateColumn' || (change.op === 'keepRows' && names[0])) {
    const from = change.after ?? change.block;
    const splices = change.op !== 'addBlock' || change.splice || graphIn(model, change.graph).ports;
    if (change.before)
      pipes = [...fedBy(names[0], isPipe(from, change.before, change.input)), { from, to: names[0] }];
    else if (from)
      pipes = [...(splices ? renamed(swap(from, names[0]), same) : pipes), { from, to: names[0] }];
  } else if (change.op === 'removeBlock') {
    const from = pipes.find((pipe) => entranceOf(pipe) === change.block)?.from;
    const type = viewOf(model).blockTypes.find(({ name }) => name === blockIn(model, change).type);
    const joins = change.join && from && type?.input === type?.output;
    const isNew = ({ to, input }) => !pipes.some(isPipe(from, to, input));
    pipes = joins ? fedBy(from, (pipe) => pipe.from === change.block && isNew(pipe)) : pipes;
    pipes = without((pipe) => pipe.from === change.block || pipe.to === change.block);
    leave([change.block]);
  } else if (change.op === 'renameBlock') {
    pipes = renamed(swap(change.block, change.to), swap(change.block, change.to));
    blocks = blocks.map((block) => ({ ...block, name: swap(change.block, change.to)(block.name) }));
  } else if (change.op === 'setFormula') {
    const converted = after.blocks.find(
      ({ name, type }) => name === change.block && type === 'ColumnCalculator',
    );
    blocks = blocks.map((block) => (block.name === converted?.name ? converted : block));
  } else if (change.op === 'connect') {
    const { from, to, input } = change;
    pipes = [...pipes, ...chain([from, ...names]), { from: names.at(-1) ?? from, to, input }];
  } else if (change.op === 'disconnect') pipes = without(isChanged);
  else if (change.op === 'reconnect') {
    const moved = { from: change.newFrom, to: change.newTo, input: change.newInput?.replace('default', '') };
    const stays = entranceOf(moved) === entranceOf(change);
    pipes = stays ? fedBy(moved.from, isChanged) : [...without(isChanged), moved];
  } else if (change.op === 'putOnPipe') {
    pipes = [...fedBy(change.block, isChanged), { from: change.from, to: change.block }];
  } else if (change.op === 'movePipe') {
    const rivals = pipes.filter((pipe) => entranceOf(pipe) === entranceOf(change));
    const other = rivals[rivals.findIndex(isChanged) + (change.way === 'later' ? 1 : -1)];
    pipes = pipes.map((pipe) => (pipe === other ? pipes.find(isChanged) : isChanged(pipe) ? other : pipe));
  } else if (change.op === 'swapInputs') {
    pipes = pipes.map((pipe) =>
      pipe.to === change.block ? { ...pipe, input: pipe.input ? undefined : 'lookup' } : pipe,
    );
  } else if (change.op === 'group') {
    pipes = renamed(swap(change.blocks, names[0]), swap(change.blocks, names[0]));
    pipes = without(isPipe(names[0], names[0]));
    leave(change.blocks);
  } else if (change.op === 'ungroup') {
    pipes = [...renamed(swap(change.block, names.at(-1)), swap(change.block, names[0])), ...chain(names)];
    leave([change.block]);
  } else if (change.op === 'duplicate' || change.op === 'paste') {
    const copies = after.pipes.filter((pipe) => names.includes(pipe.from) && names.includes(pipe.to));
    expect(copies.length > 0).toBe(names.length > 1);
    pipes = [...pipes, ...copies];
  }
  expect(fresh).toHaveLength(names.length);
  return shapeOf({ blocks: [...blocks, ...fresh], pipes });
}

function expectIntendedGraphs(model, change, added, next) {
  expect(next.source.parsed.problems.length).toBeLessThanOrEqual(model.source.parsed.problems.length);
  if (/^(batch|renameGraph|removeGraph)$/.test(change.op)) return;
  for (const graph of model.graphs) {
    const after = next.graphs.find(({ name }) => name === graph.name);
    if (!after && change.op === 'ungroup' && blockIn(model, change).type === graph.name) continue;
    expect(shapeOf(after)).toEqual(
      graph.name === change.graph ? intended(model, change, added, after) : shapeOf(graph),
    );
  }
}

function expectReadBack(change, next) {
  const { op } = change;
  if (op === 'setProperty') expect(blockIn(next, change).properties[change.property]).toEqual(change.value);
  if (op === 'removeProperty') expect(blockIn(next, change).properties).not.toHaveProperty(change.property);
  if (op === 'setNote') expect(blockIn(next, change).note).toBe(change.note);
  if (op === 'setTransform') {
    expect(definitionIn(next, 'transform', change)).toMatchObject({
      inputs: change.inputs,
      output: change.output,
    });
  }
  if (op === 'setValueType') {
    const { base, constraints } = definitionIn(next, 'valuetype', change);
    expect([base, constraints.toSorted()]).toEqual([change.base, change.constraints.toSorted()]);
  }
  if (op === 'setConstraint' && change.rule.kind !== 'expression') {
    expect(definitionIn(next, 'constraint', change)).toMatchObject({ on: change.on, rule: change.rule });
  }
}

/** The statements that a change may touch, and among them those that it deletes. */
function concerned(model, change) {
  if (change.op === 'batch') return change.changes.flatMap((one) => concerned(model, one));
  const graph = model.ast.elements.find((element) => element.name === change.graph && element.elements);
  const ends = [
    change.from,
    change.to,
    change.newFrom,
    change.newTo,
    change.after,
    change.before,
    change.block,
    change.blocks,
  ].flat();
  // Grouping moves these to the top level, where they may need another name.
  const local = (graph?.elements ?? [])
    .filter(({ $type }) => $type.endsWith('Definition'))
    .map(({ name }) => name);
  const isRenamed = /^rename(Graph|Definition)|^removeDefinition/.test(change.op);
  return AstUtils.streamAst(model.ast)
    .filter((node) =>
      /^(Block|PipeChain|LegacyPipe|Pipeline|Import|Publication|(?!Property)\w+Definition)$/.test(node.$type),
    )
    .toArray()
    .flatMap((node) => {
      const words = node.$cstNode.text.split(/\W+/);
      const isPipe = /^(PipeChain|LegacyPipe)$/.test(node.$type);
      const isGraph = /Pipeline|BlockType/.test(node.$type);
      const isInGraph = node.$container === graph;
      const isBlock =
        node.$type === 'Block' && isInGraph && [change.block, change.blocks].flat().includes(node.name);
      const deleted =
        (isBlock && /^(removeBlock|ungroup)$/.test(change.op)) ||
        (change.op === 'removeGraph' && node === graph) ||
        (change.op === 'removeDefinition' && !isGraph && words.includes(change.name)) ||
        (change.op === 'ungroup' && isGraph && node.name === blockIn(model, change).type);
      const touched =
        isBlock ||
        (isPipe && isInGraph && ends.some((name) => words.includes(name))) ||
        (isRenamed && (node === graph || (!isGraph && words.includes(change.name ?? change.graph)))) ||
        (!isGraph &&
          node.$type.endsWith('Definition') &&
          (node.name === change.name || /^(group|setFormula|keepRows)$/.test(change.op))) ||
        (change.op === 'keepRows' && node.type?.$refText === 'TableInterpreter') ||
        (change.op === 'group' && isInGraph && !isPipe && words.some((word) => local.includes(word))) ||
        (change.op === 'renameColumnUses' && isInGraph && node.$cstNode.text.includes(change.from)) ||
        (node.type?.$refText === 'SQLQuery' && ends.some((name) => words.includes(name))) ||
        (change.op === 'importName' && node.$type === 'Import') ||
        (change.op === 'upgradeSyntax' && !isGraph);
      const { offset, end } = node.$cstNode;
      const from = noteCommentsOf(node)[0]?.from ?? offset;
      return [
        {
          from,
          to: end + trailingComments(model.text, end).length,
          start: offset,
          end,
          isGraph,
          deleted,
          touched: touched || deleted,
        },
      ];
    });
}

function expectNothingElseChanged(model, change, edits, next) {
  const statements = concerned(model, change);
  const touched = statements.filter((one) => one.touched);
  const isTouched = (offset) => touched.some(({ from, to }) => from <= offset && offset < to);
  for (const { from, to } of edits) {
    const removed = [...model.text.slice(from, to).matchAll(/\S/g)].map((found) => from + found.index);
    expect(removed.filter((offset) => !isTouched(offset))).toEqual([]);
    const entered = statements.filter(
      (one) => !one.isGraph && one.start < to && from < one.end && !isTouched(one.start),
    );
    expect(entered).toEqual([]);
  }
  const left = tokenize(next.text).hidden.map((comment) => comment.image.trimEnd());
  // A removed property, port or list item takes the comments on its own line along.
  const removesParts = /^(removeProperty|swapInputs|set(?!Note).*)$/.test(change.op);
  const isOwn = (statement, { startOffset: offset }) => {
    if (offset < statement.from || offset >= statement.to || !statement.touched) return false;
    if (change.op === 'setNote') return offset < statement.start;
    const isInBody = offset > statement.start && offset < statement.end;
    const isInValue =
      /^(removeProperty|swapInputs)$/.test(change.op) &&
      AstUtils.streamAst(model.ast).some(
        ({ $type, $cstNode: cst }) =>
          /^(CollectionLiteral|NamedList|FunctionCall|\w+Expression)$/.test($type) &&
          cst.offset < offset &&
          offset < cst.end,
      );
    return statement.deleted || (removesParts && isInBody && (isInValue || !startsLine(model.text, offset)));
  };
  const lost = tokenize(model.text).hidden.filter(
    (comment) => !left.includes(comment.image.trimEnd()) && !statements.some((one) => isOwn(one, comment)),
  );
  expect(lost.map((comment) => comment.image)).toEqual([]);
  if (model.text.includes('\r\n')) expect(next.text).not.toMatch(/[^\r]\n/);
}

/** The change that takes this one back, byte for byte. */
function inverseOf(model, change, added) {
  const { op, graph, block } = change;
  const [first] = added;
  if (op === 'addBlock' || op === 'calculateColumn') {
    return { op: 'removeBlock', graph, block: first.name, tidy: op === 'calculateColumn' };
  }
  if (op === 'connect' && !first)
    return { op: 'disconnect', graph, from: change.from, to: change.to, input: change.input };
  if (op === 'addPipeline') return { op: 'removeGraph', graph: first.name };
  if (op === 'renameBlock') return { op, graph, block: change.to, to: block };
  if (op === 'renameGraph') return { op, graph: change.to, to: graph };
  if (op === 'renameDefinition') return { ...change, name: change.to, to: change.name };
  if (/^set(Transform|ValueType|Constraint)$/.test(op) && first) return { op: 'removeDefinition', ...first };
  if (op === 'setProperty' && !(change.property in blockIn(model, change).properties)) {
    return { op: 'removeProperty', graph, block, property: change.property };
  }
  return undefined;
}

/** Sets everything that a form shows to what it is. */
function* changesToNothing(model) {
  const { graphs, definitions } = viewOf(model);
  for (const { name: graph, blocks } of graphs.filter(({ origin }) => origin === 'file')) {
    for (const { name: block, properties, note, formula, problems } of blocks) {
      yield { op: 'setNote', graph, block, note };
      for (const [property, value] of Object.entries(properties))
        yield { op: 'setProperty', graph, block, property, value };
      if (formula && problems.length === 0) yield { op: 'setFormula', graph, block, formula };
    }
  }
  for (const definition of definitions.filter(({ origin, name }) => origin === 'file' && name !== 'Broken')) {
    const op = { transform: 'setTransform', valuetype: 'setValueType', constraint: 'setConstraint' }[
      definition.kind
    ];
    if (!definition.fields) yield { ...definition, op };
  }
}

const files = [...Object.values(sampleFiles), fileWithFormulas, fileWithInputs, fileWithInputs];

it('keeps its promises through random changes of awkward files', async () => {
  const made = new Set();
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    const dice = new Dice(seed);
    let model = await parse(awkward(files[seed % files.length], dice, { broken: dice.oneIn(4) }));
    const first = model;
    const changes = [];
    for (let step = 0; step < 12; step++) {
      const change = anyChange(dice, model);
      let next = model;
      try {
        const { edits, added } = await planChange(model, change).catch((error) => {
          if (error instanceof ChangeRefused) return {};
          throw error;
        });
        if (!edits) continue;
        made.add(change.op);
        next = await parse(applyEdits(model.text, edits));
        expectIntendedGraphs(model, change, added, next);
        expectReadBack(change, next);
        expectNothingElseChanged(model, change, edits, next);
        const inverse = inverseOf(model, change, added);
        if (inverse) expect((await edit(next, inverse)).text).toBe(model.text);
      } catch (error) {
        error.message += `\nSeed ${seed}, step ${step}: ${JSON.stringify(change)}`;
        if (process.env.EDIT_SHOW) error.message += `\n${model.text}\n=====\n${next.text}`;
        throw error;
      }
      model = next;
      changes.push(change);
    }
    expect((await edit(first, { op: 'batch', changes })).text, `Seed ${seed} as a batch`).toBe(model.text);
    for (const change of changesToNothing(model)) {
      expect((await planChange(model, change)).edits, `Seed ${seed}: ${JSON.stringify(change)}`).toEqual([]);
    }
  }
  expect(made.size).toBe(33);
}, 3_600_000);
