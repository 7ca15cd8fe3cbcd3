import { CstUtils } from 'langium';
import type { Help } from '../functions/function.ts';
import { callFunctions, prefixFunctions } from '../functions/functions.ts';
import { summariesByName } from '../functions/summaries.ts';
import { isFunctionCall, isUnaryExpression } from '../generated/ast.ts';
import { spanOver } from '../tokens.ts';
import { columnFlowOf } from '../blocks/column-flow.ts';
import type { Model } from '../parse.ts';
import type { Named } from '../scope/names.ts';
import { blockTypeViewOf, propertyViewOf, propertyViewsOf } from '../view/block-type-view.ts';
import { portsOf } from '../view/ports-of.ts';
import type { PropertyView, Span } from '../view/document-view.ts';
import { helpOf } from '../view/help-of.ts';
import { columnNameAt, typeOfColumn } from './column-names.ts';
import type { Markup } from './markup.ts';
import { mentionAt } from './mentions.ts';

const LONGEST_SOURCE = 400;
const MOST_COLUMNS = 20;

/** The element's text, without the indentation of its place. */
function sourceText({ $cstNode: cst }: Named): string {
  const depth = cst?.range.start.character ?? 0;
  return (cst?.text ?? '')
    .replace(/^publish\s+/, '')
    .replaceAll(new RegExp(`\\r?\\n[ \\t]{0,${depth}}`, 'g'), '\n');
}

const shortened = (code: string): string =>
  code.length > LONGEST_SOURCE ? `${code.slice(0, LONGEST_SOURCE)}…` : code;

const propertyList = (properties: PropertyView[], markup: Markup): string =>
  properties
    .map(
      ({ name, title, required }) =>
        `- ${markup.name(name)} ${markup.text(title)}${required ? ' (required)' : ''}`,
    )
    .join('\n');

function paragraphsOf(element: Named, { syntax }: Model, markup: Markup): string[] {
  const { text, heading } = markup;
  const codeBlock = (code: string): string => markup.codeBlock(shortened(code));
  const help = text(helpOf(element).text);
  switch (element.$type) {
    case 'Pipeline':
      return [codeBlock(`pipeline ${element.name}`), help];
    case 'Block': {
      const type = element.type?.ref && blockTypeViewOf(element.type.ref, syntax);
      const { input, output = type?.output === 'None' ? input : undefined } = columnFlowOf(element);
      const columns = output?.map(({ name, type }) => `${name} (${type.name})`) ?? [];
      const listed = columns.slice(0, MOST_COLUMNS).join(', ') + (columns.length > MOST_COLUMNS ? ', …' : '');
      return [
        codeBlock(`block ${element.name} oftype ${element.type?.$refText ?? ''}`),
        type ? `${heading(type.title)} · ${portsOf(type)}` : '',
        help,
        listed && `Columns: ${text(listed)}`,
      ];
    }
    case 'BlockTypeDefinition': {
      const type = blockTypeViewOf(element, syntax);
      return [`${heading(type.title)} · ${portsOf(type)}`, help, propertyList(type.properties, markup)];
    }
    case 'ConstraintTypeDefinition':
      return [heading(element.name), help, propertyList(propertyViewsOf(element, syntax), markup)];
    case 'PropertyDefinition': {
      const property = propertyViewOf(element);
      return [heading(property.title), text(property.help), codeBlock(sourceText(element))];
    }
    default:
      return [codeBlock(sourceText(element)), help];
  }
}

function functionAt({ ast }: Model, offset: number): (Span & { called: Help }) | undefined {
  const token = ast.$cstNode && CstUtils.findDeclarationNodeAtOffset(ast.$cstNode, offset);
  const node = token?.astNode;
  const table = isFunctionCall(node) ? callFunctions : isUnaryExpression(node) ? prefixFunctions : undefined;
  const called = token && table && (table.get(token.text) ?? summariesByName.get(token.text));
  return called && { ...spanOver(token), called };
}

/** What to tell of the element, function or column at the offset. */
export function hoverAt(model: Model, offset: number, markup: Markup): (Span & { text: string }) | undefined {
  const told = ({ from, to }: Span, paragraphs: string[]): Span & { text: string } => ({
    from,
    to,
    text: paragraphs.filter(Boolean).join('\n\n'),
  });
  const call = functionAt(model, offset);
  if (call) {
    const { signature, help, example } = call.called;
    return told(call, [
      markup.codeBlock(signature),
      markup.text(help),
      markup.text(`${example.formula} gives ${example.result}`),
    ]);
  }
  const mention = mentionAt(model.ast, offset);
  if (mention) return told(mention, paragraphsOf(mention.target, model, markup));
  const column = columnNameAt(model.ast, offset);
  const type = column && typeOfColumn(column);
  if (!type) return undefined;
  const base = type.name === type.primitive ? '' : ` (${type.primitive})`;
  return told(column, [
    `${markup.heading(column.name)} · ${markup.text(`a column of type ${type.name}${base}`)}`,
  ]);
}
