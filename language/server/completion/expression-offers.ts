import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Help, Signature } from '../../functions/function.ts';
import { functions, prefixFunctions } from '../../functions/functions.ts';
import { summaries, summariesByName } from '../../functions/summaries.ts';
import { graphsOf } from '../../model/graph.ts';
import { propertiesOfType } from '../../model/value-type.ts';
import { lookUp } from '../../scope/scope.ts';
import type { Port } from '../../value.ts';
import type { TransformView } from '../../view/document-view.ts';
import { printType } from '../../print/print-expression.ts';
import { keywords, type Offer, type Situation } from './offer.ts';

const infixes = 'and or xor in matches replace with pow root';
const leadsToOperand = new Set([...prefixFunctions.keys(), ...`not ${infixes} if else`.split(' ')]);

/** The transform round the cursor. */
export function transformAt({ heads, view, graph }: Situation): TransformView | undefined {
  const [keyword, name] = heads.at(-1) ?? [];
  return view.definitions
    .filter((definition) => definition.kind === 'transform')
    .find((found) => keyword === 'transform' && found.name === name && found.graph === graph?.name);
}

/** The properties of the value type of the next syntax round the cursor. */
export function fieldsAt({ heads, model, graph }: Situation): Port[] {
  const [keyword, name = ''] = heads.at(-1) ?? [];
  const around = graphsOf(model.ast).find((found) => found.name === graph?.name) ?? model.ast;
  const type = keyword === 'valuetype' ? lookUp(around, name, ['ValueTypeDefinition']) : undefined;
  return (type ? propertiesOfType(type) : [])
    .filter((field) => field.name)
    .map((field) => ({ name: field.name, type: printType(field.type) }));
}

export const portOffers = (ports: Port[]): Offer[] =>
  ports.map(({ name, type }) => ({ label: name, kind: CompletionItemKind.Variable, detail: type }));

function callOffer(called: Help & Signature, staysAWord: boolean): Offer {
  const { name, signature, help, example, operands } = called;
  const call = operands.length > 0 ? `${name}(\${1})\${0}` : `${name}()`;
  return {
    label: name,
    kind: CompletionItemKind.Function,
    detail: signature,
    help: `${help}\n\n${example.formula} gives ${example.result}`,
    snippet: staysAWord ? undefined : call,
  };
}

/** Jayvee's own words come first, since a file with a call runs only in Jayvee Studio. */
function functionOffers({ view, following }: Situation, isFormula: boolean, hasRow: boolean): Offer[] {
  return functions
    .filter(({ prefixIn, needs }) => (prefixIn?.includes(view.syntax) ?? true) && (hasRow || needs !== 'row'))
    .sort((a, b) => (isFormula ? 0 : Number(!a.prefixIn) - Number(!b.prefixIn)))
    .map((called) => callOffer(called, (!!called.prefixIn && !isFormula) || following[0] === '('));
}

/** Whether the cursor stands in the parentheses of a summary. */
export function isInSummary({ statement }: Situation): boolean {
  const open: boolean[] = [];
  for (const [index, token] of statement.entries())
    if (token === '(') open.push(summariesByName.has(statement[index - 1] ?? ''));
    else if (token === ')') open.pop();
  return open.includes(true);
}

/** With `columns`, it is a formula. With `'summaries'`, it is a total, and outside all of them. */
export function expressionOffers(situation: Situation, columns?: Offer[] | 'summaries'): Offer[] {
  const { statement, view, graph, heads, following } = situation;
  const last = statement.at(-1) ?? '';
  if (statement.at(-2) === 'value' && last === '.') return keywords('length');
  if (/[\w"'`)\]/]$/.test(last) && last !== '/' && !leadsToOperand.has(last))
    return keywords(view.syntax === 'next' ? `${infixes} if else` : infixes);
  const composite =
    graph?.kind === 'composite' ? view.blockTypes.find(({ name }) => name === graph.name) : undefined;
  const hasRow = Array.isArray(columns) || heads.at(-1)?.[0] === 'transform';
  return [
    ...(columns === 'summaries'
      ? summaries.map((summary) => callOffer(summary, following[0] === '('))
      : (columns ?? [])),
    ...(statement.includes('constraint') && statement.includes('on') ? keywords('value') : []),
    ...portOffers([
      ...(transformAt(situation)?.inputs ?? []),
      ...fieldsAt(situation),
      ...(composite?.properties ?? []),
    ]),
    ...keywords('not true false'),
    ...functionOffers(situation, columns !== undefined, hasRow),
  ];
}
