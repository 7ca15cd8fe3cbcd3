import type * as ast from '../../generated/ast.ts';
import type { Layout } from '../../print/layout.ts';
import { numberLiteral, stringLiteral, type Quote } from '../../print/literals.ts';
import { printExpression } from '../../print/print-expression.ts';
import { repeated } from '../../repeated.ts';
import { hasKey, isNamedList } from '../../value-parts.ts';
import type { ColumnValue, NamedValue, Value } from '../../value.ts';
import { ChangeRefused } from '../change.ts';
import type { Draft } from './draft.ts';
import { expressionSource, parseExpression, regexLiteral } from './expressions.ts';
import { checkMention, checkName } from './names.ts';

export const isColumn = (value: Value | undefined): value is ColumnValue =>
  typeof value === 'object' && 'column' in value;

export function layoutOfValue(draft: Draft, value: Value): Layout {
  if (hasKey(value, 'parameter')) return `requires ${checkName(value.parameter, draft.model.syntax)}`;
  if (isNamedList(value)) return namedListLayout(sourcesOfEntries(draft, value.entries, draft.style.quote));
  if (!Array.isArray(value)) return sourceOfValue(draft, value);
  return { kind: 'list', items: value.map((item) => sourceOfValue(draft, item)), tall: value.some(isColumn) };
}

export const namedListLayout = (items: string[]): Layout => ({ kind: 'list', brackets: '{}', items });

export function sourcesOfEntries(draft: Draft, entries: NamedValue[], quote: Quote): string[] {
  const twice = repeated(entries, ({ name }) => name)[0]?.[0];
  if (twice) throw new ChangeRefused(`"${twice.name}" is in the list twice.`);
  return entries.map(
    ({ name, value }) => `${stringLiteral(name, quote)}: ${sourceOfEntryValue(draft, value, quote)}`,
  );
}

export const sourceOfEntryValue = (draft: Draft, value: Value, quote: Quote): string =>
  hasKey(value, 'parameter') ? (layoutOfValue(draft, value) as string) : sourceOfValue(draft, value, quote);

/** The value on one line. Whatever it holds, the result is one expression. */
export function sourceOfValue(draft: Draft, value: Value, quote: Quote = draft.style.quote): string {
  if (typeof value === 'string') return stringLiteral(value, quote);
  if (typeof value === 'number') return numberLiteral(value);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => sourceOfValue(draft, item, quote)).join(', ')}]`;
  if ('column' in value) return `${stringLiteral(value.column, quote)} oftype ${typeSource(value.type)}`;
  if ('regex' in value) return regexLiteral(value.regex);
  if ('cells' in value) return cellsSource(value.cells);
  if ('reference' in value) return checkMention(value.reference);
  if ('expression' in value) return expressionSource(value.expression, draft.style.lineEnd);
  if ('formula' in value) throw new ChangeRefused('This property takes no formula.');
  if ('entries' in value) throw new ChangeRefused('A named list must be the whole value of a property.');
  throw new ChangeRefused('A runtime parameter must be the whole value of a property, not part of a list.');
}

/** `text`, or `Box<text>`. */
export function typeSource(type: string): string {
  const [, name = type, parameters] = /^(\w+)<(.+)>$/.exec(type) ?? [];
  for (const mention of [name, ...(parameters?.split(/, ?/) ?? [])]) checkMention(mention);
  return type;
}

function cellsSource(cells: string): string {
  const position = String.raw`([A-Z]+|\*) *(\d+|\*)`;
  const forms = String.raw`row +(\d+|\*)|column +([A-Z]+|\*)|cell +${position}|range +${position} *: *${position}`;
  if (new RegExp(`^(${forms})$`).test(cells.trim())) return cells.trim();
  throw new ChangeRefused(`"${cells}" names no cells. Write cell B3, row 2, column C or range A2:D9.`);
}

/** The same for two values exactly if they mean the same, however they are written. */
export function keyOfNode(node: ast.PropertyValue): string {
  if (node.$type === 'RuntimeParameter') return `requires ${node.name}`;
  if (node.$type === 'CollectionLiteral') return `[${node.elements.map(keyOfNode).join(', ')}]`;
  if (node.$type === 'NamedList')
    return keyOfEntries(node.entries.map(({ name, value }) => [name, value ? keyOfNode(value) : '']));
  const source = printExpression(node);
  return /^-?\d+(\.\d+)?$/.test(source) ? String(Number(source)) : source;
}

export function keyOfValue(value: Value): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.map(keyOfValue).join(', ')}]`;
  if ('column' in value) return `${stringLiteral(value.column)} oftype ${value.type}`;
  if ('regex' in value) return `/${value.regex}/`;
  if ('reference' in value) return value.reference;
  if ('parameter' in value) return `requires ${value.parameter}`;
  if ('entries' in value)
    return keyOfEntries(value.entries.map(({ name, value }) => [name, keyOfValue(value)]));
  if ('formula' in value) throw new ChangeRefused('This property takes no formula.');
  return keyOfNode(parseExpression('cells' in value ? cellsSource(value.cells) : value.expression));
}

const keyOfEntries = (entries: [name: string, key: string][]): string => `{${JSON.stringify(entries)}}`;

/** Lets a program pass a plain text where the property's type tells what it means. */
export function asDeclared(value: Value, type: ast.TypeReference | undefined): Value {
  const convert = (item: Value, name: string | undefined): Value => {
    if (typeof item !== 'string') return item;
    if (name === 'CellRange') return { cells: item };
    if (name === 'Regex') return { regex: item };
    return /^(Transform|Constraint|ValuetypeDefinition)$/.test(name ?? '') ? { reference: item } : item;
  };
  if (!Array.isArray(value)) return convert(value, type?.target?.$refText);
  return value.map((item) => convert(item, type?.arguments[0]?.target?.$refText));
}
