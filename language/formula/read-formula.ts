import { AstUtils, type AstNode } from 'langium';
import type { TextEdit } from '../edit/change.ts';
import { applyEdits } from '../edit/text/text-edits.ts';
import { staticContext } from '../evaluate/context.ts';
import { evaluate, mayRunAway } from '../evaluate/expression.ts';
import { typeOfFormula } from '../evaluate/formula.ts';
import { INVALID } from '../evaluate/values.ts';
import * as ast from '../generated/ast.ts';
import { absentColumn } from '../model/absent-column.ts';
import { contains, isOperation, isVariable } from '../model/expression.ts';
import { parseSource } from '../sources/parse-source.ts';
import type { ColumnTypes } from '../types/expression-type.ts';
import type { Primitive } from '../types/primitives.ts';
import type { Type } from '../types/type.ts';
import { extentOf } from '../validation/report.ts';
import { respelling } from './respell.ts';
import type { FormulaProblem } from './typed-tokens.ts';

/** What a formula may name, and what it must give. */
export interface FormulaScope {
  /** None where the text does not tell the table's columns, so that any name may be one. */
  columns: ReadonlyMap<string, Primitive | undefined> | undefined;
  /** The properties of the composite around it. */
  properties: ReadonlyMap<string, Primitive>;
  gives?: Type | undefined;
  /** It is for a group of rows, and so made of summaries. */
  isTotal?: boolean | undefined;
}

export interface ReadFormula {
  /** As it stands in the text. */
  source: string;
  /** Parsed on its own, from a text in which `source` starts at `offset`. */
  expression: ast.Expression;
  offset: number;
  /** None if it depends on a column whose type the text does not tell. */
  type: Primitive | undefined;
}

export const columnTypesOf = (columns: FormulaScope['columns']): ColumnTypes =>
  columns ? Array.from(columns, ([name, primitive]) => ({ name, type: { primitive } })) : 'unknown';

/** Reads what was typed into the formula box, or says what is wrong with it and where. */
export function readFormula(typed: string, scope: FormulaScope): ReadFormula | FormulaProblem[] {
  const edits = respelling(typed, scope);
  if (!Array.isArray(edits)) return [edits];
  const respelled = applyEdits(typed, edits);
  const source = respelled.trim();
  if (source === '') return [{ from: 0, to: typed.length, message: 'The formula is empty.' }];

  const properties = Array.from(scope.properties, ([name, type]) => `property ${name} oftype ${type}; `);
  const head = `composite blocktype T { ${properties.join('')}property _ oftype text: `;
  const start = head.length - (respelled.length - respelled.trimStart().length);
  const problems: FormulaProblem[] = [];
  const report = (message: string, from = start, to = Infinity): void => {
    const [first, last] = [from, to].map((at) => Math.min(typed.length, offsetBefore(edits, at - start)));
    problems.push({ message, from: first!, to: last! });
  };

  const { ast: file, parsed } = parseSource(`${head}${source}; }`, undefined, 'file');
  const [mistake] = parsed.parserErrors;
  if (mistake) {
    const from = mistake.token?.startOffset ?? head.length;
    const isAtEnd = from >= head.length + source.length;
    report(syntaxMessage(mistake.message, isAtEnd), from, from + (mistake.token?.image.length ?? 0));
    return problems;
  }
  const holder = (file.elements[0] as ast.BlockTypeDefinition).elements.at(-1) as ast.PropertyDefinition;
  const expression = holder.default!;
  const value = { formula: expression, gives: scope.gives, isTotal: scope.isTotal };
  const type = typeOfFormula(value, columnTypesOf(scope.columns), (code, message, where, data) => {
    const { offset, end } = extentOf(where) ?? {};
    report(code === 'absent-column' ? absentInBox(data!.name!, scope) : message, offset, end);
  });
  const failing = problems.length === 0 && AstUtils.streamAst(expression).find(neverWorks)?.$cstNode;
  if (failing) report('This cannot be worked out for any row.', failing.offset, failing.end);
  return problems.length > 0 ? problems : { source, expression, offset: head.length, type };
}

/** In the box, a text whose quotes were forgotten is taken for a column. */
function absentInBox(name: string, { columns }: FormulaScope): string {
  const { message, suggestion } = absentColumn(name, [...columns!.keys()]);
  return suggestion
    ? message
    : `The table has no column "${name}". If it is a text, put it in quotes: "${name}".`;
}

/** Such as `1 / 0`, unless `ifError` expects it. */
function neverWorks(node: AstNode): boolean {
  if (!ast.isExpression(node) || !(isOperation(node) || ast.isFunctionCall(node))) return false;
  if (contains(node, (part) => ast.isNameReference(part) || isVariable(part) || mayRunAway(part)))
    return false;
  const isCaught = AstUtils.hasContainerOfType(
    node,
    (around) => ast.isFunctionCall(around) && around.name === 'ifError',
  );
  return !isCaught && evaluate(node, staticContext) === INVALID;
}

/** The parser speaks of the statement around the formula, which the user does not see. */
function syntaxMessage(message: string, isAtEnd: boolean): string {
  if (!/`[;}]`/.test(message)) return message;
  return isAtEnd ? 'The formula is not finished.' : 'An operator such as + or * is missing before this.';
}

/** Where an offset of the edited text was before the edits. */
function offsetBefore(edits: TextEdit[], offset: number): number {
  let shift = 0;
  for (const { from, to, insert } of edits) {
    if (offset <= from + shift) break;
    if (offset < from + shift + insert.length) return from;
    shift += insert.length - (to - from);
  }
  return Math.max(0, offset - shift);
}
