import { columnFlowOf } from '../model/columns.ts';
import type { Model } from '../parse.ts';
import type { Named } from '../scope/names.ts';
import { typeName } from '../types/type.ts';
import { blockTypeViewOf, propertyViewOf, propertyViewsOf } from '../view/block-type-view.ts';
import type { PropertyView } from '../view/document-view.ts';
import { helpOf } from '../view/help-of.ts';

const LONGEST_SOURCE = 400;
const MOST_COLUMNS = 20;

/** Markdown that shows the text just as it is, whatever markup it holds. */
export function asMarkdown(text: string): string {
  return text.replaceAll(/[!-/:-@[-`{-~]/g, '\\$&').replaceAll(/^[ \t]+/gm, '');
}

function codeBlock(source: string): string {
  const code = source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE)}…` : source;
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}jayvee\n${code}\n${fence}`;
}

/** The element's text, without the indentation of its place. */
function sourceText({ $cstNode: cst }: Named): string {
  const depth = cst?.range.start.character ?? 0;
  return (cst?.text ?? '')
    .replace(/^publish\s+/, '')
    .replaceAll(new RegExp(`\\r?\\n[ \\t]{0,${depth}}`, 'g'), '\n');
}

const heading = (title: string): string => `**${asMarkdown(title)}**`;

const propertyList = (properties: PropertyView[]): string =>
  properties
    .map(({ name, title, required }) => `- \`${name}\` ${asMarkdown(title)}${required ? ' (required)' : ''}`)
    .join('\n');

function paragraphsOf(element: Named, { syntax }: Model): string[] {
  const help = asMarkdown(helpOf(element).text);
  switch (element.$type) {
    case 'Pipeline':
      return [codeBlock(`pipeline ${element.name}`), help];
    case 'Block': {
      const { input, output = input } = columnFlowOf(element);
      const columns = output?.map(({ name, type }) => `${name} (${typeName(type)})`) ?? [];
      const listed = columns.slice(0, MOST_COLUMNS).join(', ') + (columns.length > MOST_COLUMNS ? ', …' : '');
      const type = element.type?.ref && blockTypeViewOf(element.type.ref, syntax);
      return [
        codeBlock(`block ${element.name} oftype ${element.type?.$refText ?? ''}`),
        type ? `${heading(type.title)} · ${type.input} → ${type.output}` : '',
        help,
        listed && `Columns: ${asMarkdown(listed)}`,
      ];
    }
    case 'BlockTypeDefinition': {
      const { title, input, output, properties } = blockTypeViewOf(element, syntax);
      return [`${heading(title)} · ${input} → ${output}`, help, propertyList(properties)];
    }
    case 'ConstraintTypeDefinition':
      return [heading(element.name), help, propertyList(propertyViewsOf(element, syntax))];
    case 'PropertyDefinition': {
      const property = propertyViewOf(element);
      return [heading(property.title), asMarkdown(property.help), codeBlock(sourceText(element))];
    }
    default:
      return [codeBlock(sourceText(element)), help];
  }
}

/** What to tell of an element, as Markdown. */
export function hoverText(element: Named, model: Model): string {
  return paragraphsOf(element, model).filter(Boolean).join('\n\n');
}
