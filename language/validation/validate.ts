import type { AstNode } from 'langium';
import type { Token } from '../grammar/lexer.ts';
import { walk } from '../model/walk.ts';
import { hasSyntaxError, type Source } from '../sources/source.ts';
import { blockTypeChecks } from './checks/block-types.ts';
import { columnChecks } from './checks/columns.ts';
import { compositeChecks } from './checks/composites.ts';
import { compositeNestingChecks } from './checks/composite-nesting.ts';
import { constraintChecks } from './checks/constraints.ts';
import { importChecks } from './checks/imports.ts';
import { checkSpelling, nameChecks } from './checks/names.ts';
import { pathChecks } from './checks/paths.ts';
import { pipelineChecks } from './checks/pipelines.ts';
import { propertyChecks } from './checks/properties.ts';
import { checkReference } from './checks/references.ts';
import { transformChecks } from './checks/transforms.ts';
import { valueTypeChecks } from './checks/value-types.ts';
import { isError, type Diagnostic } from './diagnostic.ts';
import type { PropertyRules } from './property-rules/property-rule.ts';
import { reportInto, type Extent, type Report } from './report.ts';
import type { Validation } from './validation.ts';

/** To add a check, add its file here. */
const allChecks = [
  nameChecks,
  importChecks,
  pipelineChecks,
  propertyChecks,
  columnChecks,
  pathChecks,
  valueTypeChecks,
  constraintChecks,
  transformChecks,
  blockTypeChecks,
  compositeChecks,
  compositeNestingChecks,
];

type Check = (node: AstNode, validation: Validation) => void;

const checksByType = Map.groupBy(
  allChecks.flatMap((checks) => Object.entries(checks) as [string, Check][]),
  ([type]) => type,
);

/** These go on being checked around a broken statement. */
const holdsStatements = new Set(['JayveeFile', 'Pipeline', 'BlockTypeDefinition']);

const maxDiagnostics = 5000;

const extentOfToken = (token: Token | undefined): Extent | undefined =>
  token && { offset: token.startOffset, end: token.endOffset! + 1 };

/** All that is wrong with a source whose imports are loaded, in the order of the text. */
export function validate(source: Source, extensionRules: PropertyRules | undefined): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report: Report = reportInto(diagnostics, source.document);
  const { refusal, problems } = source.parsed;
  if (refusal) report('limit', refusal.message, extentOfToken(refusal.token));
  for (const { message, token, ...data } of problems) report('syntax', message, extentOfToken(token), data);

  const validation: Validation = { source, report, extensionRules };
  walk(source.ast, (node) => {
    const isStatement = problems.length > 0 && node.$container && holdsStatements.has(node.$container.$type);
    if (isStatement && !holdsStatements.has(node.$type) && hasSyntaxError(node)) return false;
    checkReference(node, validation);
    checkSpelling(node, validation);
    for (const [, check] of checksByType.get(node.$type) ?? []) check(node, validation);
    return true;
  });

  // Where there are too many to show, errors are the last to go.
  if (diagnostics.length > maxDiagnostics)
    diagnostics.sort((a, b) => Number(isError(b)) - Number(isError(a))).splice(maxDiagnostics);
  return diagnostics.sort(
    ({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character,
  );
}
