import { CompletionItemKind } from 'vscode-languageserver-types';
import { quotedColumn } from '../../grammar/quoting.ts';
import { assignmentOf } from '../../model/block-type.ts';
import { stringLiteral } from '../../print/literals.ts';
import { namesColumns } from '../../view/column-roles.ts';
import type { BlockView, PropertyView } from '../../view/document-view.ts';
import { columnsInScope } from '../column-names.ts';
import { expressionOffers, isInSummary } from './expression-offers.ts';
import { blockNodeIn, definitionOffers, keywords, type Offer, type Situation } from './offer.ts';

function valueSnippet({ type, primitive, choices, openChoices }: PropertyView, stop: number): string {
  const first = openChoices ? undefined : choices?.[0]?.value;
  if (primitive === 'text') return first && /^\w+$/.test(first) ? `"\${${stop}:${first}}"` : `"\${${stop}}"`;
  if (primitive === 'boolean') return `\${${stop}:true}`;
  if (type.startsWith('Collection')) return `[\${${stop}}]`;
  if (type.startsWith('NamedList')) return `{ \${${stop}} }`;
  return type === 'Regex' ? `/\${${stop}}/` : `\${${stop}}`;
}

/** The braces of a block or constraint, with a line for each required property. */
export function bodySnippet(properties: PropertyView[], firstStop = 1): string {
  const lines = properties
    .filter(({ required }) => required)
    .map((property, index) => `\t${property.name}: ${valueSnippet(property, firstStop + index)};\n`);
  return lines.length === 0 ? '{ }' : `{\n${lines.join('')}}\${0}`;
}

export function propertyNameOffers(
  { following }: Situation,
  properties: PropertyView[],
  isSet: (name: string) => boolean,
): Offer[] {
  const hasValue = following[0] === ':';
  return properties
    .filter(({ name }) => hasValue || !isSet(name))
    .sort((a, b) => Number(b.required) - Number(a.required) || Number(a.advanced) - Number(b.advanced))
    .map((property) => ({
      label: property.name,
      kind: CompletionItemKind.Property,
      detail: property.required ? `${property.title} (required)` : property.title,
      help: property.help,
      snippet: hasValue ? undefined : `${property.name}: ${valueSnippet(property, 1)};\${0}`,
    }));
}

type Texts = NonNullable<PropertyView['choices']>;

/** The columns that arrive at an input, by default the first. */
function columnTexts(block: BlockView | undefined, input?: string): Texts {
  const columns = input
    ? block?.inputTables?.find((table) => table.input === input)?.columns
    : block?.inputColumns;
  return (columns ?? []).map(({ name, type }) => ({ value: name, label: type }));
}

const textsFor = (property: PropertyView, block: BlockView | undefined): Texts =>
  namesColumns(property) || (!property.control && property.name === 'outputColumn')
    ? columnTexts(block, property.columnsOf)
    : (property.choices ?? []);

function textOffers(situation: Situation, texts: Texts): Offer[] {
  return texts.flatMap(({ value, label }) => {
    try {
      const literal = stringLiteral(value, situation.quote === "'" ? "'" : '"');
      return [{ label: literal, kind: CompletionItemKind.Value, detail: label }];
    } catch {
      // No string can hold it.
      return [];
    }
  });
}

const cellRanges: Offer[] = [
  ['row', 'row ${1:1}'],
  ['column', 'column ${1:A}'],
  ['cell', 'cell ${1:A1}'],
  ['range', 'range ${1:A1}:${2:**}'],
].map(([label, snippet]) => ({ label: label!, kind: CompletionItemKind.Keyword, snippet }));

const variableOffers = (situation: Situation): Offer[] =>
  expressionOffers(situation).filter(({ kind }) => kind === CompletionItemKind.Variable);

/** `entry` counts the entries before the formula, in a named list. */
function formulaOffers(situation: Situation, view: BlockView | undefined, entry: number): Offer[] {
  const { quote, statement } = situation;
  const block = blockNodeIn(situation, view?.name);
  const list = block && assignmentOf(block, statement[0] ?? '')?.value;
  const earlier = list?.$type === 'NamedList' ? list.entries.slice(0, entry) : [];
  const columns = (block ? columnsInScope(block, earlier) : []).map(({ name, type }) => ({
    label: quotedColumn(name),
    kind: CompletionItemKind.Field,
    detail: type?.name,
  }));
  if (quote) return quote === '`' ? columns : [];
  return expressionOffers(situation, columns);
}

/** Summaries outside each other, and columns inside them. A total does not see those before it. */
function totalOffers(situation: Situation, block: BlockView | undefined): Offer[] {
  if (isInSummary(situation)) return formulaOffers(situation, block, 0);
  return situation.quote ? [] : expressionOffers(situation, 'summaries');
}

/** The tokens of each entry of the named list round the cursor, up to the cursor. */
function entriesIn([, , opening, ...tokens]: string[]): string[][] | undefined {
  if (opening !== '{') return undefined;
  const entries: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += /^[([{]$/.test(token) ? 1 : /^[)\]}]$/.test(token) ? -1 : 0;
    if (depth < 0) return undefined;
    if (token === ',' && depth === 0) entries.push([]);
    else entries.at(-1)!.push(token);
  }
  return entries;
}

function namedListOffers(
  situation: Situation,
  property: PropertyView,
  block: BlockView | undefined,
): Offer[] {
  const { statement, quote } = situation;
  const entries = entriesIn(statement);
  const current = entries?.at(-1);
  if (!entries || !current) return statement.length === 2 && !quote ? variableOffers(situation) : [];
  if (current.length === 0) {
    const taken = new Set(entries.map(([name]) => name?.slice(1, -1)));
    const names = quote === '`' || !namesColumns(property) ? [] : textOffers(situation, columnTexts(block));
    return names.filter(({ label }) => !taken.has(label.slice(1, -1)));
  }
  if (current[1] !== ':') return [];
  if (property.type.includes('<Formula')) return formulaOffers(situation, block, entries.length - 1);
  if (property.type.includes('<Summary')) return totalOffers(situation, block);
  if (current.length > 2) return quote ? [] : expressionOffers(situation);
  if (quote === '`') return [];
  const { columnsOf, choices = [] } = property;
  const texts = textOffers(situation, columnsOf ? columnTexts(block, columnsOf) : choices);
  return quote ? texts : [...texts, ...variableOffers(situation), ...keywords('requires')];
}

export function propertyValueOffers(
  situation: Situation,
  property: PropertyView,
  block?: BlockView,
): Offer[] {
  const { statement, quote, view } = situation;
  const last = statement.at(-1) ?? '';
  const { type, primitive } = property;
  if (last === 'requires')
    return view.parameters.map(({ name }) => ({ label: name, kind: CompletionItemKind.Variable }));
  if (type.startsWith('NamedList')) return namedListOffers(situation, property, block);
  if (type.startsWith('Formula')) return formulaOffers(situation, block, 0);
  if (type === 'Summary') return totalOffers(situation, block);
  if (quote === '`') return [];
  if (!/^[:[,]$/.test(last) || statement.at(-4) === 'range' || statement.at(-3) === 'range') {
    if (quote || type.includes('CellRange')) return [];
    return type.includes('ValuetypeAssignment') && /^["']/.test(last)
      ? keywords('oftype')
      : expressionOffers(situation);
  }

  const inPlace = type.startsWith('Collection') === (last !== ':');
  const texts = inPlace ? textOffers(situation, textsFor(property, block)) : [];
  if (quote) return texts;
  if (type.includes('CellRange')) return inPlace ? cellRanges : [];
  if (type === 'Transform') return definitionOffers(situation, 'transform');
  if (type.includes('Constraint')) return definitionOffers(situation, 'constraint');
  if (type.includes('Valuetype') && last === ':')
    return definitionOffers(situation, 'valuetype', (row) => 'fields' in row && row.origin !== 'library');
  return [
    ...texts,
    ...(primitive === 'boolean' ? keywords('true false') : []),
    ...variableOffers(situation),
    ...(primitive && last === ':' ? keywords('requires') : []),
  ];
}
