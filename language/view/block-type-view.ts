import type { BlockTypeDefinition, JayveeFile, PropertyDefinition } from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { descriptionOf } from '../model/block-description.ts';
import {
  declaredProperties,
  definitionOfProperty,
  ioTypeOf,
  isRequired,
  type OwnerType,
} from '../model/block-type.ts';
import { inputsOf } from '../model/inputs.ts';
import { typeOf } from '../model/value-type.ts';
import { printType } from '../print/print-expression.ts';
import { visibleFrom } from '../scope/scope.ts';
import { isFromLibrary, sourceOf } from '../sources/source.ts';
import type { Syntax } from '../syntax/syntax.ts';
import { primitiveOf } from '../types/type.ts';
import type { Value } from '../value.ts';
import {
  blockIcons,
  type BlockTypeView,
  type InputView,
  type Control,
  type PropertyView,
} from './document-view.ts';
import { helpOf, titleFromName } from './help-of.ts';
import { valueOf } from './value-of.ts';

const categories = [
  'Get data',
  'Open it',
  'Tidy the sheet',
  'Work on the table',
  'Join and total',
  'Save',
] as const;

const controls: Control[] = [
  'open-file',
  'save-file',
  'url',
  'password',
  'input-columns',
  'input-column',
  'input-column-pairs',
  'sql',
  'date-formats',
  'sheet-name',
  'archive-entry',
];

function categoryByPorts(input: string, output: string): (typeof categories)[number] {
  if (input === 'None') return 'Get data';
  if (output === 'None') return 'Save';
  if (output === 'Table') return 'Work on the table';
  return input === 'Sheet' ? 'Tidy the sheet' : 'Open it';
}

/** `@choice "value" Label`, where the value is a JSON string. */
function choiceIn(tag: string): { value: string; label: string }[] {
  const [, literal, label] = /^("(?:[^"\\\t]|\\["\\nrt])*")\s*(.*)$/.exec(tag) ?? [];
  if (literal === undefined) return [];
  const value = JSON.parse(literal) as string;
  return [{ value, label: label || value }];
}

/** `@startsAs VALUE`: a text, a number, or true or false, as in JSON. */
function startingValueIn(tag: string | undefined): Value | undefined {
  try {
    const value: unknown = tag && JSON.parse(tag);
    return tag && typeof value !== 'object' ? (value as Value) : undefined;
  } catch {
    return undefined;
  }
}

/** `@notWith property "value"` */
function exclusionIn(tag = ''): PropertyView['notWith'] {
  const [, property, literal = ''] = /^(\w+)\s+(.*)$/.exec(tag) ?? [];
  const [choice] = choiceIn(literal);
  return property && choice ? { property, value: choice.value } : undefined;
}

/** The property of an inner block that a composite's property is handed to, as its whole value. */
function receiverOf(property: PropertyDefinition): PropertyDefinition | undefined {
  const composite = property.$container;
  if (composite.$type !== 'BlockTypeDefinition') return undefined;
  for (const block of composite.elements) {
    if (block.$type !== 'Block') continue;
    const assignment = block.body?.properties.find(
      ({ value }) => value?.$type === 'NameReference' && value.target?.ref === property,
    );
    if (assignment) return definitionOfProperty(assignment);
  }
  return undefined;
}

/** Without tags of its own, a composite's property takes its help and control from the block that gets it. */
function describedBy(property: PropertyDefinition): PropertyDefinition {
  const seen = new Set<PropertyDefinition>();
  let described = property;
  while (helpOf(described).tags.size === 0 && !seen.has(described)) {
    seen.add(described);
    described = receiverOf(described) ?? described;
  }
  return described;
}

export const propertyViewOf = memoize((property: PropertyDefinition): PropertyView => {
  const described = describedBy(property);
  const { text, tags } = helpOf(described);
  const own = helpOf(property);
  const control = controls.find((known) => known === tags.get('control')?.[0]);
  const choices = tags.get('choice')?.flatMap(choiceIn);
  const primitive = primitiveOf(typeOf(property.type));
  const startingValue = startingValueIn(own.tags.get('startsAs')?.[0]);
  const fileExtension = /^\.?(\w[\w.]*)$/.exec(tags.get('fileExtension')?.[0] ?? '')?.[1];
  const columnsOf = own.tags.get('columnsOf')?.[0];
  const whole = (['row', 'column'] as const).find((line) => line === tags.get('whole')?.[0]);
  const notWith = exclusionIn(own.tags.get('notWith')?.[0]);
  // A name of the user's choice says more than the title of what it is handed to.
  const title = described.name === property.name ? tags.get('title')?.[0] : undefined;
  return {
    name: property.name,
    title: title || titleFromName(property.name),
    help: own.text || text,
    type: printType(property.type),
    ...(primitive && { primitive }),
    required: isRequired(property),
    ...(property.default && { default: valueOf(property.default) }),
    ...(startingValue !== undefined && { startingValue }),
    ...(control && { control }),
    ...(columnsOf && { columnsOf }),
    ...(fileExtension && { fileExtension }),
    ...(whole && { whole }),
    ...(tags.has('secret') && { secret: true }),
    ...(choices && { choices, openChoices: tags.has('openChoices') }),
    ...(notWith && { notWith }),
    advanced: own.tags.has('advanced'),
  };
});

/** How a syntax spells a property that the type declares. */
export function spellingIn(syntax: Syntax, type: OwnerType, name: string): string {
  return syntax === 'legacy' && name === 'uses' && isFromLibrary(type) ? 'use' : name;
}

/** Those that belong to the syntax, in its spelling. */
export function propertyViewsOf(type: OwnerType, syntax: Syntax): PropertyView[] {
  return [...declaredProperties(type).values()]
    .filter((property) => helpOf(property).tags.get('syntax')?.[0]?.split(' ').includes(syntax) ?? true)
    .map((property) => ({ ...propertyViewOf(property), name: spellingIn(syntax, type, property.name) }));
}

export const inputViewsOf = (type: BlockTypeDefinition): InputView[] =>
  inputsOf(type).map(({ name, type: io = 'None', many, port }) => ({
    name,
    title: helpOf(port).tags.get('title')?.[0] || (name === 'default' ? 'Input' : titleFromName(name)),
    type: io,
    many,
  }));

/** `name` is what the file calls the type, which may be an alias. */
export function blockTypeViewOf(type: BlockTypeDefinition, syntax: Syntax, name = type.name): BlockTypeView {
  const { text, tags } = helpOf(type);
  const input = ioTypeOf(type, 'input') ?? 'None';
  const output = ioTypeOf(type, 'output') ?? 'None';
  const inputs = inputViewsOf(type);
  const title = tags.get('title')?.[0] || titleFromName(name);
  const icon = blockIcons.find((known) => known === tags.get('icon')?.[0]);
  return {
    name,
    title,
    category: tags.get('category')?.[0] || categoryByPorts(input, output),
    help: text,
    blockName: /^[A-Za-z]\w*$/.exec(tags.get('name')?.[0] ?? '')?.[0] ?? `My${name}`,
    summary: tags.get('summary')?.[0] || title,
    advanced: tags.has('advanced'),
    keywords: (tags.get('keywords') ?? []).flatMap((list) => list.split(/\s*,\s*/)).filter(Boolean),
    ...(icon && { icon }),
    studioOnly: descriptionOf(type).studioOnly,
    input,
    output,
    ...((inputs.length > 1 || inputs[0]?.many) && { inputs }),
    composite: type.kind === 'composite',
    origin: sourceOf(type)?.origin ?? 'file',
    properties: propertyViewsOf(type, syntax),
  };
}

function paletteRank({ category, origin, advanced }: BlockTypeView): number {
  const place = categories.findIndex((known) => known === category);
  return (place < 0 ? categories.length : place) * 4 + Number(advanced) * 2 + Number(origin !== 'library');
}

/** Every block type that the file can use, in the order of the palette. */
export function blockTypeViewsOf(file: JayveeFile, syntax: Syntax): BlockTypeView[] {
  return Array.from(visibleFrom(file, ['BlockTypeDefinition']), ([name, type]) =>
    blockTypeViewOf(type, syntax, name),
  ).sort((a, b) => paletteRank(a) - paletteRank(b));
}
