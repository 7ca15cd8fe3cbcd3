import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Model } from '../../parse.ts';
import { kindNames, namesIn, publishedIn, type NameTable } from '../../scope/names.ts';
import { lookUp, visibleFrom } from '../../scope/scope.ts';
import { importPath } from '../../sources/import-path.ts';
import { primitiveNames } from '../../types/primitives.ts';
import { propertyViewsOf } from '../../view/block-type-view.ts';
import type { Span } from '../../view/document-view.ts';
import { helpOf } from '../../view/help-of.ts';
import { viewOf } from '../../view/view-of.ts';
import type { Workspace } from '../workspace.ts';
import {
  blockTypeOffers,
  inputOffers,
  pipeStartOffers,
  pipeTargetOffers,
  wholeBlockOffers,
} from './block-offers.ts';
import { cursorContext } from './cursor-context.ts';
import { expressionOffers, fieldsAt, portOffers, transformAt } from './expression-offers.ts';
import { definitionOffers, keywords, type Offer, type Situation } from './offer.ts';
import { bodySnippet, propertyNameOffers, propertyValueOffers } from './property-offers.ts';
import { statementOffers } from './statement-offers.ts';

export interface Completions {
  replaced: Span;
  offers: Offer[];
}

/** What may be written at the offset. */
export async function completionsAt(
  model: Model,
  offset: number,
  workspace: Pick<Workspace, 'modelAt'>,
): Promise<Completions> {
  const place = cursorContext(model.text, offset);
  if (!place) return { replaced: { from: offset, to: offset }, offers: [] };
  const view = viewOf(model);
  const [keyword, ...rest] = place.heads[0] ?? [];
  const name = keyword === 'pipeline' ? rest[0] : keyword === 'composite' ? rest[1] : undefined;
  const situation = { ...place, model, view, graph: view.graphs.find((graph) => graph.name === name) };
  const offers =
    place.statement[0] === 'use' && place.heads.length === 0
      ? await importOffers(situation, workspace)
      : offersAt(situation);
  return { replaced: place.replaced, offers };
}

const nameOffers = (table: NameTable | undefined): Offer[] =>
  Array.from(table ?? []).flatMap(([label, [element]]) =>
    element && element.$type !== 'Pipeline'
      ? [
          {
            label,
            kind: CompletionItemKind.Reference,
            detail: kindNames[element.$type],
            help: helpOf(element).text,
          },
        ]
      : [],
  );

async function importOffers(
  { statement, following, model, quote }: Situation,
  workspace: Pick<Workspace, 'modelAt'>,
): Promise<Offer[]> {
  const last = statement.at(-1);
  if (quote) return [];
  if (last === '}' || last === '*') return keywords('from');
  const literal = following[following.indexOf('from') + 1] ?? '';
  if ((last !== '{' && last !== ',') || !/^["'].*\.jv["']$/.test(literal)) return [];
  const imported = await workspace.modelAt(importPath(model.options.path, literal.slice(1, -1)));
  return nameOffers(imported && publishedIn(imported.ast)).filter(({ label }) => !statement.includes(label));
}

function valueTypeOffers(situation: Situation): Offer[] {
  const { model, statement, view } = situation;
  const builtIn: string[] = [...primitiveNames];
  if (view.syntax === 'next' && statement[0] === 'from') builtIn.push('SheetRow');
  const types = builtIn.map((label) => {
    const type = lookUp(model.ast, label, ['ValueTypeDefinition']);
    return { label, kind: CompletionItemKind.Class, help: type && helpOf(type).text };
  });
  return [...types, ...definitionOffers(situation, 'valuetype', ({ name }) => statement.at(-2) !== name)];
}

function typeOffers(situation: Situation): Offer[] {
  const { statement, model, following } = situation;
  const [keyword, name = ''] = statement.slice(-3);
  if (keyword === 'block') return blockTypeOffers(situation, name);
  if (keyword === 'input' || keyword === 'output')
    return Array.from(visibleFrom(model.ast, ['IoTypeDefinition']), ([label, type]) => ({
      label,
      kind: CompletionItemKind.Class,
      help: helpOf(type).text,
    }));
  if (keyword !== 'constraint') return valueTypeOffers(situation);
  return Array.from(visibleFrom(model.ast, ['ConstraintTypeDefinition']), ([label, type]) => ({
    label,
    kind: CompletionItemKind.Class,
    help: helpOf(type).text,
    snippet:
      following[0] === '{' ? undefined : `${label} ${bodySnippet(propertyViewsOf(type, model.syntax))}`,
  }));
}

/** Inside the braces of a block or of a typed constraint. */
function bodyOffers(situation: Situation, [keyword, name, , typeName = '']: string[]): Offer[] {
  const { statement, model, view, graph, quote } = situation;
  const constraintType = lookUp(model.ast, typeName, ['ConstraintTypeDefinition']);
  const properties =
    keyword === 'block'
      ? view.blockTypes.find((type) => type.name === typeName)?.properties
      : constraintType && propertyViewsOf(constraintType, model.syntax);
  const block = keyword === 'block' ? graph?.blocks.find((found) => found.name === name) : undefined;
  if (statement.length === 0)
    return quote
      ? []
      : propertyNameOffers(situation, properties ?? [], (property) =>
          Object.hasOwn(block?.properties ?? {}, property),
        );
  const property =
    statement[1] === ':' ? properties?.find((found) => found.name === statement[0]) : undefined;
  return property ? propertyValueOffers(situation, property, block) : [];
}

function statementStartOffers(situation: Situation): Offer[] {
  const head = situation.heads.at(-1) ?? [];
  const definitions = ['transform', 'valuetype', 'constraint'] as const;
  switch (head[0]) {
    case undefined:
      return statementOffers(situation, ['pipeline', ...definitions, 'composite', 'use', 'publish']);
    case 'pipeline':
    case 'composite':
      return [
        ...pipeStartOffers(situation),
        ...statementOffers(
          situation,
          head[0] === 'pipeline'
            ? ['block', ...definitions]
            : ['block', 'transform', 'input', 'output', 'property'],
        ),
        ...(situation.lineGoesOn && situation.following[0] !== '}' ? [] : wholeBlockOffers(situation)),
      ];
    case 'builtin':
      return statementOffers(situation, ['input', 'output', 'property']);
    case 'transform': {
      const output = transformAt(situation)?.output;
      return [...statementOffers(situation, ['from', 'to']), ...portOffers(output ? [output] : [])];
    }
    case 'valuetype':
      return head.includes('oftype')
        ? statementOffers(situation, ['constraints'])
        : [...statementOffers(situation, ['property']), ...keywords('constraint')];
    default:
      return head[0] === 'pipe' ? keywords('from to') : [];
  }
}

function offersAt(situation: Situation): Offer[] {
  const { heads, statement, previous, quote, model } = situation;
  const head = heads.at(-1) ?? [];
  const last = statement.at(-1);
  if (last === 'oftype' && !quote) return typeOffers(situation);
  if (head[0] === 'block' || head[0] === 'constraint') return bodyOffers(situation, head);
  if (quote) return [];
  if (last === undefined) return statementStartOffers(situation);
  if (last === '->')
    return pipeTargetOffers(situation, statement.at(statement.at(-3) === '.' ? -4 : -2) ?? '');
  const endsPipe = statement.at(-3) === '->' || (head[0] === 'pipe' && statement[0] === 'to');
  if (last === '.' && endsPipe) return inputOffers(situation, statement.at(-2) ?? '');
  if (head[0] === 'pipe')
    return last !== ':'
      ? []
      : statement[0] === 'to'
        ? pipeTargetOffers(situation, previous[2] ?? '')
        : pipeStartOffers(situation);
  if (last === 'on')
    return head[0] === 'valuetype' ? portOffers(fieldsAt(situation)) : valueTypeOffers(situation);
  if (statement[0] === 'constraints')
    return /^[[,]$/.test(last) ? definitionOffers(situation, 'constraint') : [];
  if (statement.includes(':'))
    return [
      ...expressionOffers(situation),
      ...(head[0] === 'valuetype' && last === ':' ? definitionOffers(situation, 'constraint') : []),
    ];
  if (last === 'publish')
    return [
      ...statementOffers(situation, ['transform', 'valuetype', 'constraint', 'composite']),
      ...nameOffers(namesIn(model.ast)),
    ];
  if (last === 'composite') return keywords('blocktype');
  const keyword = statement.at(-2) ?? '';
  if (keyword === 'constraint') return keywords('on oftype');
  return /^(block|valuetype|from|to|input|output|property)$/.test(keyword) ? keywords('oftype') : [];
}
