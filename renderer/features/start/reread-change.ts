import type { Recipe, RecipeStep } from '../../../app/contract/start.ts';
import type { Change } from '../../../language/edit/change.ts';
import { familyOf } from '../../../language/types/primitives.ts';
import { itemsOf } from '../../../language/value-parts.ts';
import type { ColumnValue } from '../../../language/value.ts';
import type { BlockView, DocumentView, GraphView } from '../../../language/view/document-view.ts';
import { builtinType } from '../../ground/document/view-lookups.ts';
import { freeName } from '../canvas/free-name.ts';
import { addressOf, declaredColumns, detectedTypeOf, TIDIERS } from './reading-chain.ts';

/** Makes `chain` read as the recipe says. Blocks that it still needs keep their names, notes and places. */
export function rereadChange(
  view: DocumentView,
  graphView: GraphView,
  chain: BlockView[],
  recipe: Recipe,
): Change {
  const graph = graphView.name;
  const taken = new Set(
    [...graphView.blocks, ...view.definitions.filter((d) => d.graph === graph)].map(({ name }) => name),
  );
  let next = 0;
  const steps = withSource(chain[0]!, recipe.steps).map((step) => {
    const at = chain.findIndex((block, index) => index >= next && block.type === step.type);
    if (at >= 0) next = at + 1;
    let name = chain[at]?.name ?? step.name;
    for (let number = 2; at < 0 && taken.has(name); number++) name = `${step.name}${number}`;
    taken.add(name);
    return { ...step, name, old: chain[at] };
  });
  for (const { type, old } of steps) if (!old) builtinType(view, type);
  const changes: Change[] = [];
  const table = steps.at(-1)!;
  const noNotes = noteRuleOf(view, table.old);
  table.properties = {
    ...table.properties,
    columns: withOwnTypes(table.properties.columns as ColumnValue[], table.old, noNotes.type),
    ...(table.old && forDates(table.old, table.properties)),
  };
  if (recipe.noteTexts.length > 0) {
    changes.push(
      {
        op: 'setConstraint',
        name: noNotes.constraint,
        on: 'text',
        rule: { kind: 'noneOf', values: recipe.noteTexts },
      },
      { op: 'setValueType', name: noNotes.type, base: 'text', constraints: [noNotes.constraint] },
    );
  }

  const stays = (block: BlockView): boolean => steps.some(({ old }) => old === block);
  const isTidier = ({ type }: { type: string }): boolean => TIDIERS.includes(type);
  for (const block of chain.filter((block) => !stays(block) && isTidier(block))) {
    changes.push({ op: 'removeBlock', graph, block: block.name });
  }
  const before = chain.filter((block) => stays(block) || !isTidier(block));
  const frame = steps.filter((step) => step.old || !isTidier(step));
  const follows = (list: { name: string }[], from: string, to: string): boolean =>
    list.some(({ name }, at) => name === to && list[at - 1]?.name === from);
  before.forEach((block, at) => {
    const from = before[at - 1];
    if (!stays(block)) changes.push({ op: 'removeBlock', graph, block: block.name, join: false });
    else if (from && stays(from) && !follows(frame, from.name, block.name)) {
      changes.push({ op: 'disconnect', graph, from: from.name, to: block.name });
    }
  });
  frame.forEach(({ name, type, properties, old }, at) => {
    const from = frame[at - 1]?.name;
    if (!old) changes.push({ op: 'addBlock', graph, name, type, properties, after: from });
    else if (from && !follows(before, from, name)) changes.push({ op: 'connect', graph, from, to: name });
  });
  steps.forEach((step, at) => {
    const { name, type, properties, old } = step;
    if (old) changes.push(...propertyChanges(graph, old, properties));
    if (frame.includes(step)) return;
    const behind = steps.slice(at).find((later) => frame.includes(later))!.name;
    changes.push({
      op: 'addBlock',
      graph,
      name,
      type,
      properties,
      after: steps[at - 1]!.name,
      before: behind,
    });
  });
  return { op: 'batch', changes };
}

function withSource(source: BlockView, steps: RecipeStep[]): RecipeStep[] {
  const { name, type, properties } = source;
  if (type !== 'CSVExtractor') return [{ name, type, properties }, ...steps];
  const url = addressOf(source)!;
  const [first, ...rest] = steps;
  if (first!.type === 'CSVFileInterpreter')
    return [{ name, type, properties: { url, ...first!.properties } }, ...rest];
  return [{ name: 'Download', type: 'HttpExtractor', properties: { url } }, ...steps];
}

const isNoteType = (type: string): boolean => /^NotANote\d*$/.test(type);

/** The names of the rule that sets a table's notes aside. Another table's rule is not this one's to change. */
function noteRuleOf(
  { definitions }: DocumentView,
  table: BlockView | undefined,
): { type: string; constraint: string } {
  const own = table && declaredColumns(table).find(({ type }) => isNoteType(type))?.type;
  const known = definitions.find(({ name, usedBy }) => name === own && usedBy.length === 1);
  if (known?.kind === 'valuetype' && known.constraints[0])
    return { type: known.name, constraint: known.constraints[0] };
  const used = definitions.filter(({ usedBy }) => usedBy.length > 0).map(({ name }) => name);
  const type = freeName('NotANote', used);
  return { type, constraint: type.replace('NotANote', 'IsNoNote') };
}

/** A column keeps a date type, or a type with a rule, that the user gave it. */
function withOwnTypes(columns: ColumnValue[], table: BlockView | undefined, noteType: string): ColumnValue[] {
  return columns.map(({ column, type }) => {
    const primitive = table && detectedTypeOf(table, column);
    const own = table && declaredColumns(table).find((declared) => declared.column === column)?.type;
    if (type === 'NotANote') return { column, type: noteType };
    return { column, type: own && primitive === type && !isNoteType(own) ? own : type };
  });
}

/** The recipe reads dates as text, so it knows nothing of what the table's date columns need. */
function forDates(
  { outputColumns, properties }: BlockView,
  wanted: RecipeStep['properties'],
): RecipeStep['properties'] {
  if (!outputColumns?.some(({ primitive }) => familyOf(primitive) === 'date')) return {};
  const { dateFormats } = properties;
  const emptyValues = [...new Set([...itemsOf(properties.emptyValues), ...itemsOf(wanted.emptyValues)])];
  return { ...(dateFormats && { dateFormats }), ...(emptyValues.length > 0 && { emptyValues }) };
}

function propertyChanges(graph: string, old: BlockView, wanted: RecipeStep['properties']): Change[] {
  const block = old.name;
  const spelled = (property: string): string =>
    property === 'encoding' && 'enoding' in old.properties ? 'enoding' : property;
  const properties = Object.fromEntries(
    Object.entries(wanted).map(([property, value]) => [spelled(property), value]),
  );
  return [
    ...Object.keys(old.properties)
      .filter((property) => !(property in properties))
      .map((property): Change => ({ op: 'removeProperty', graph, block, property })),
    ...Object.entries(properties)
      .filter(([property, value]) => JSON.stringify(value) !== JSON.stringify(old.properties[property]))
      .map(([property, value]): Change => ({ op: 'setProperty', graph, block, property, value })),
  ];
}
