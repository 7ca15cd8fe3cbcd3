// What a statement can start with, in the file's own syntax.
import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Offer, Situation } from './offer.ts';

const templates = {
  pipeline: 'pipeline ${1:Name} {\n\t${0}\n}',
  block: 'block ${1:Name} oftype ${0}',
  transform:
    'transform ${1:Name} {\n\tfrom ${2:original} oftype ${3:decimal};\n\tto ${4:result} oftype ${5:decimal};\n\t${4:result}: ${0};\n}',
  valuetype: 'valuetype ${1:Name} oftype ${2:text} {\n\tconstraints: [${0}];\n}',
  constraint: 'constraint ${1:Name} on ${2:decimal}: ${3:value >= 0};',
  composite:
    'composite blocktype ${1:Name} {\n\tinput ${2:source} oftype ${3:Sheet};\n\toutput ${4:result} oftype ${5:Sheet};\n\t${0}\n}',
  use: 'use { ${2} } from "${1}";',
  publish: 'publish ',
  input: 'input ${1:source} oftype ${0};',
  output: 'output ${1:result} oftype ${0};',
  property: 'property ${1:name} oftype ${0};',
  from: 'from ${1:original} oftype ${0};',
  to: 'to ${1:result} oftype ${0};',
  constraints: 'constraints: [${0}];',
};

const nextValueType = 'valuetype ${1:Name} {\n\tproperty ${2:name} oftype ${3:text};\n}';

export function statementOffers(
  { view, lineGoesOn, following }: Situation,
  starts: (keyof typeof templates)[],
): Offer[] {
  return starts
    .filter((label) => view.syntax !== 'legacy' || (label !== 'use' && label !== 'publish'))
    .map((label) => {
      const template = label === 'valuetype' && view.syntax === 'next' ? nextValueType : templates[label];
      // The rest of the statement may be there already.
      const snippet = lineGoesOn && following[0] !== '}' ? undefined : template;
      return { label, kind: CompletionItemKind.Keyword, snippet };
    });
}
