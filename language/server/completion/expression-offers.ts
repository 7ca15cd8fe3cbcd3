import { CompletionItemKind } from 'vscode-languageserver-types';
import { graphsOf } from '../../model/graph.ts';
import { propertiesOfType } from '../../model/value-type.ts';
import { lookUp } from '../../scope/scope.ts';
import type { Port } from '../../value.ts';
import type { TransformView } from '../../view/document-view.ts';
import { printType } from '../../print/print-expression.ts';
import { keywords, type Offer, type Situation } from './offer.ts';

const prefixes = {
  legacy: 'not sqrt floor ceil round',
  'v0.6': 'not sqrt floor ceil round lowercase uppercase asText asInteger asDecimal asBoolean',
  next: 'not sqrt floor ceil round lowercase uppercase asText asInteger asDecimal asBoolean lengthof',
};
const infixes = 'and or xor in matches replace with pow root';
const leadsToOperand = new Set(`${prefixes.next} ${infixes} if else`.split(' '));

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

export function expressionOffers(situation: Situation): Offer[] {
  const { statement, view, graph } = situation;
  const last = statement.at(-1) ?? '';
  if (statement.at(-2) === 'value' && last === '.') return keywords('length');
  if (/[\w"')\]/]$/.test(last) && last !== '/' && !leadsToOperand.has(last))
    return keywords(view.syntax === 'next' ? `${infixes} if else` : infixes);
  const composite =
    graph?.kind === 'composite' ? view.blockTypes.find(({ name }) => name === graph.name) : undefined;
  return [
    ...(statement.includes('constraint') && statement.includes('on') ? keywords('value') : []),
    ...portOffers([
      ...(transformAt(situation)?.inputs ?? []),
      ...fieldsAt(situation),
      ...(composite?.properties ?? []),
    ]),
    ...keywords(`${prefixes[view.syntax]} true false`),
  ];
}
