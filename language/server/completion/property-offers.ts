import { CompletionItemKind } from 'vscode-languageserver-types';
import { stringLiteral } from '../../print/literals.ts';
import type { BlockView, PropertyView } from '../../view/document-view.ts';
import { expressionOffers } from './expression-offers.ts';
import { definitionOffers, keywords, type Offer, type Situation } from './offer.ts';

function valueSnippet({ type, primitive, choices, openChoices }: PropertyView, stop: number): string {
  const first = openChoices ? undefined : choices?.[0]?.value;
  if (primitive === 'text') return first && /^\w+$/.test(first) ? `"\${${stop}:${first}}"` : `"\${${stop}}"`;
  if (primitive === 'boolean') return `\${${stop}:true}`;
  if (type.startsWith('Collection')) return `[\${${stop}}]`;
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

function textOffers(situation: Situation, property: PropertyView, block: BlockView | undefined): Offer[] {
  const namesColumns = property.control?.startsWith('input-column') ?? property.name === 'outputColumn';
  const texts = namesColumns
    ? (block?.inputColumns ?? []).map(({ name, type }) => ({ value: name, label: type }))
    : (property.choices ?? []);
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
  if (!/^[:[,]$/.test(last) || statement.at(-4) === 'range' || statement.at(-3) === 'range') {
    if (quote || type.includes('CellRange')) return [];
    return type.includes('ValuetypeAssignment') && /^["']/.test(last)
      ? keywords('oftype')
      : expressionOffers(situation);
  }

  const inPlace = type.startsWith('Collection') === (last !== ':');
  const texts = inPlace ? textOffers(situation, property, block) : [];
  if (quote) return texts;
  if (type.includes('CellRange')) return inPlace ? cellRanges : [];
  if (type === 'Transform') return definitionOffers(situation, 'transform');
  if (type.includes('Constraint')) return definitionOffers(situation, 'constraint');
  if (type.includes('Valuetype') && last === ':')
    return definitionOffers(situation, 'valuetype', (row) => 'fields' in row && row.origin !== 'library');
  return [
    ...texts,
    ...(primitive === 'boolean' ? keywords('true false') : []),
    ...expressionOffers(situation).filter(({ kind }) => kind !== CompletionItemKind.Keyword),
    ...(primitive && last === ':' ? keywords('requires') : []),
  ];
}
