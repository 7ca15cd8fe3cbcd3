import { hasKey, isNamedList } from '../../../language/value-parts.ts';
import type { NamedValue, Value } from '../../../language/value.ts';
import type { BlockTypeView, BlockView, PropertyView } from '../../../language/view/document-view.ts';

/** The line under a block's name: what it does, or what it still needs. */
export function blockSummary(block: BlockView, type: BlockTypeView | undefined): string {
  if (!type) return block.type || 'No type yet';
  const propertyNamed = (name: string): PropertyView | undefined =>
    type.properties.find((property) => property.name === name);
  let complete = true;
  const parts = type.summary.split(' · ').flatMap((part, index) => {
    let hasEmptyList = false;
    const filled = part.replace(/\{(\w+)\}/g, (_, name: string) => {
      const property = propertyNamed(name);
      const value = Object.hasOwn(block.properties, name) ? block.properties[name] : property?.default;
      if (value === undefined) complete = false;
      hasEmptyList ||= isEmptyList(value);
      return value === undefined || property?.control === 'password' ? '…' : shortValue(value, property);
    });
    // An empty list may well mean "all".
    return hasEmptyList && index > 0 ? [] : filled;
  });
  const summary = parts.join(' · ');
  return complete && summary ? summary : type.title;
}

const isEmptyList = (value: Value | undefined): boolean =>
  (isNamedList(value) ? value.entries : Array.isArray(value) ? value : undefined)?.length === 0;

const arrows: ReadonlyMap<Value, string> = new Map([
  ['ascending', '↑'],
  ['descending', '↓'],
]);

function shortValue(value: Value, property: PropertyView | undefined): string {
  if (typeof value === 'string') return shortText(value, property);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) {
    if (property?.type.includes('ValuetypeAssignment'))
      return value.length === 1 ? '1 column' : `${value.length} columns`;
    return value.map((item) => shortValue(item, undefined)).join(', ') || 'none';
  }
  if ('formula' in value) return value.formula.replaceAll(/\s+/g, ' ');
  if ('entries' in value) return shortEntries(value.entries, property) || 'none';
  if ('column' in value) return value.column;
  if ('regex' in value) return `/${value.regex}/`;
  if ('cells' in value) return shortCells(value.cells);
  if ('reference' in value) return value.reference;
  return 'parameter' in value ? `asks for ${value.parameter}` : value.expression;
}

function shortEntries(entries: NamedValue[], property: PropertyView | undefined): string {
  const short = ({ name, value }: NamedValue): string => {
    // Of several formulas, only the first would fit the line.
    if (hasKey(value, 'formula'))
      return entries.length > 1 || property?.type.includes('Summary')
        ? name
        : `${name} = ${shortValue(value, undefined)}`;
    if (property?.columnsOf) return value === name ? name : `${name} = ${shortValue(value, undefined)}`;
    if (property?.choices && arrows.has(value)) return `${name} ${arrows.get(value)}`;
    // Beside any other name may stand a key.
    return property?.control?.startsWith('input-column') ? `${name} → ${shortValue(value, undefined)}` : name;
  };
  return entries.map(short).join(', ');
}

function shortCells(cells: string): string {
  return cells
    .replace(/^(range|cell) /, '')
    .replace(/^(row|column) \*$/, 'last $1')
    .replace(/^(\w+):\*\*$/, 'from $1 on');
}

function shortText(text: string, property: PropertyView | undefined): string {
  // An address may hold a password or a key, which a shared picture must not show.
  if (property?.control === 'url') return URL.parse(text)?.hostname ?? text;
  if (property?.control === 'open-file' || property?.control === 'save-file')
    return text.split(/[\\/]/).at(-1) || text;
  if (property?.control === 'sql') return text.trim().replaceAll(/\s+/g, ' ');
  return text === '\t' ? 'tab' : text === ' ' ? 'space' : text;
}
