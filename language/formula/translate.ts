import { AstUtils, type AstNode } from 'langium';
import { firstFree, nameFrom } from '../edit/draft/names.ts';
import { applyEdits } from '../edit/text/text-edits.ts';
import { staticContext } from '../evaluate/context.ts';
import { evaluate } from '../evaluate/expression.ts';
import { INVALID } from '../evaluate/values.ts';
import * as ast from '../generated/ast.ts';
import { reservedIn } from '../grammar/words.ts';
import { contains, isOperation } from '../model/expression.ts';
import { resultOf } from '../model/transform.ts';
import { parseSource } from '../sources/parse-source.ts';
import { closestName, didYouMean } from '../suggestion.ts';
import type { Syntax } from '../syntax/syntax.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import type { Primitive } from '../types/primitives.ts';
import { builtinTypes, commonType, describeType, primitiveOf, type Type } from '../types/type.ts';
import { extentOf } from '../validation/report.ts';
import { columnMentions, operatorWords, type ColumnMention, type FormulaProblem } from './column-mentions.ts';
import { columnReference } from './column-reference.ts';

/** What a formula may name. */
export interface FormulaScope {
  syntax: Syntax;
  /** None where the text does not tell the table's columns, so that any name may be one. */
  columns: ReadonlyMap<string, Primitive | undefined> | undefined;
  /** The inputs of the transform that the formula replaces. They keep their names and their order. */
  inputs: FormulaInput[];
  /** The properties of the composite around it. */
  properties: ReadonlyMap<string, Primitive>;
}

export interface FormulaInput {
  column: string;
  name: string;
  type: Primitive;
}

export interface Translation {
  inputs: FormulaInput[];
  /** The formula over the names of the inputs. */
  expression: string;
  type: Primitive;
  /** The same, parsed on its own. Properties follow the inputs as further ports. */
  transform: ast.TransformDefinition;
}

/** Turns a formula into the parts of a transform, or says what is wrong with it and where. */
export function translate(formula: string, scope: FormulaScope): Translation | FormulaProblem[] {
  if (formula.trim() === '') return [{ from: 0, to: formula.length, message: 'The formula is empty.' }];
  const known = [...(scope.columns?.keys() ?? [])];
  const found = columnMentions(formula, known);
  if (!Array.isArray(found)) return [found];
  const mentions = found.filter(({ name }) => scope.columns?.has(name) || !scope.properties.has(name));
  const unknown = mentions.filter(({ name }) => scope.columns && !scope.columns.has(name));
  if (unknown.length > 0) return unknown.map((mention) => unknownColumn(formula, mention, known));

  // A column whose type the text does not tell gets the first type that makes sense of the formula.
  let firstProblems: FormulaProblem[] | undefined;
  for (const guess of ['decimal', 'text', 'boolean'] as const) {
    const result = translateWith(formula, mentions, inputsFor(mentions, scope, guess), scope);
    if (!Array.isArray(result)) return result;
    firstProblems ??= result;
    if (mentions.every(({ name }) => scope.columns?.get(name))) break;
  }
  return firstProblems ?? [];
}

function unknownColumn(formula: string, { name, from, to }: ColumnMention, known: string[]): FormulaProblem {
  if (/^\s*\(/.test(formula.slice(to))) {
    const advice =
      didYouMean(closestName(name, operatorWords)) ||
      ' There are round, floor, ceil, sqrt, lowercase and uppercase.';
    return { from, to, message: `There is no function "${name}".${advice}` };
  }
  const column = closestName(name, known);
  const suggestion = column === undefined ? closestName(name, operatorWords) : columnReference(column);
  const advice = didYouMean(suggestion) || ` If it is a text, put it in quotes: "${name}".`;
  return { from, to, message: `The table has no column "${name}".${advice}` };
}

/** A name for a port, from the name of its column. */
export function portName(column: string, syntax: Syntax, taken: string[]): string {
  const wish = nameFrom(column, 'Column').replace(/^./, (first) => first.toLowerCase());
  const isKeyword = Object.values(reservedIn).some((words) => words.has(wish));
  const isFit = !isKeyword && firstFree(wish, syntax, () => false) === wish;
  return firstFree(isFit ? wish : `${wish}Value`, syntax, (name) => taken.includes(name));
}

function inputsFor(mentions: ColumnMention[], scope: FormulaScope, guess: Primitive): FormulaInput[] {
  const named = new Set(mentions.map(({ name }) => name));
  const inputs: FormulaInput[] = [];
  for (const old of scope.inputs) {
    if (!named.delete(old.column)) continue;
    const type = scope.columns?.get(old.column) ?? old.type;
    inputs.push({ ...old, type: type === 'integer' && old.type === 'decimal' ? old.type : type });
  }
  for (const column of named) {
    const taken = [...inputs.map((input) => input.name), ...scope.properties.keys()];
    inputs.push({
      column,
      name: portName(column, scope.syntax, taken),
      type: scope.columns?.get(column) ?? guess,
    });
  }
  return inputs;
}

function translateWith(
  formula: string,
  mentions: ColumnMention[],
  inputs: FormulaInput[],
  { properties }: FormulaScope,
): Translation | FormulaProblem[] {
  const edits = mentions.map(({ name, from, to }) => {
    // Backticks need no space beside a word, but a plain name does.
    const [before, after] = [formula[from - 1], formula[to]].map((next = '') =>
      /[\w`]/.test(next) ? ' ' : '',
    );
    return { from, to, insert: `${before}${inputs.find((input) => input.column === name)?.name}${after}` };
  });
  const expression = applyEdits(formula, edits);
  const ports = [...inputs.map(({ name, type }) => [name, type]), ...properties];
  const headWith = (type: Primitive): string =>
    `transform T { ${ports.map(([name, portType]) => `from ${name} oftype ${portType}; `).join('')}to _ oftype ${type}; _: `;
  const head = headWith('text');
  const problems: FormulaProblem[] = [];
  const report = (message: string, from: number, to: number): void => {
    const [start, end] = [from, to].map((offset) =>
      Math.min(formula.length, offsetBefore(edits, offset - head.length)),
    );
    const columnOf = (port: string): string => inputs.find(({ name }) => name === port)?.column ?? port;
    problems.push({ message: message.replace(/(?<=`)\w+(?=`)/g, columnOf), from: start ?? 0, to: end ?? 0 });
  };

  const { ast: file, parsed } = parseSource(`${head}${expression}; }`, undefined, 'file');
  const [mistake] = parsed.parserErrors;
  if (mistake) {
    const from = mistake.token?.startOffset ?? head.length;
    const isAtEnd = from >= head.length + expression.trimEnd().length;
    const isComma = mistake.token?.image === ',';
    report(
      isComma ? 'Write a decimal number with a point, as in 1.5.' : syntaxMessage(mistake.message, isAtEnd),
      from,
      from + (mistake.token?.image.length ?? 0),
    );
    return problems;
  }
  const result = resultOf(file.elements[0] as ast.TransformDefinition);
  const found = typeOfExpression(result, (_code, message, place) => {
    const cst = extentOf(place);
    report(message, cst?.offset ?? head.length, cst?.end ?? Infinity);
  });
  const failing = problems.length === 0 && result && AstUtils.streamAst(result).find(neverWorks)?.$cstNode;
  if (failing) report('This cannot be worked out for any row.', failing.offset, failing.end);
  if (problems.length > 0) return problems;
  const type = primitiveOf(found ?? typeOfBranches(result)) ?? (found ? undefined : 'decimal');
  if (!type)
    return [{ from: 0, to: formula.length, message: `A column cannot hold ${describeType(found as Type)}.` }];
  const [transform] = parseSource(`${headWith(type)}${expression}; }`, undefined, 'file').ast.elements;
  return { inputs, expression: expression.trim(), type, transform: transform as ast.TransformDefinition };
}

/** Such as `1 / 0`. */
function neverWorks(node: AstNode): boolean {
  if (!ast.isExpression(node) || !isOperation(node)) return false;
  const isConstant = !contains(node, (part) => ast.isNameReference(part) || ast.isRegexLiteral(part));
  return isConstant && evaluate(node, staticContext) === INVALID;
}

/** The parser speaks of the statement around the formula, which the user does not see. */
function syntaxMessage(message: string, isAtEnd: boolean): string {
  if (!/`[;}]`/.test(message)) return message;
  return isAtEnd ? 'The formula is not finished.' : 'An operator such as + or * is missing before this.';
}

/** An expression with `invalid` or `missing` in it has no type of its own. */
function typeOfBranches(expression: ast.Expression | undefined): Type | undefined {
  if (!ast.isConditionalExpression(expression)) {
    const compares =
      ast.isBinaryExpression(expression) && /^([=!<>]=?|and|or|xor|in|matches)$/.test(expression.operator);
    return compares ? builtinTypes.boolean : typeOfExpression(expression);
  }
  const [first, second] = [expression.whenTrue, expression.whenFalse].map(typeOfBranches);
  return first && second ? commonType(first, second) : (first ?? second);
}

/** Where an offset of the edited text was before the edits. */
function offsetBefore(edits: { from: number; to: number; insert: string }[], offset: number): number {
  let shift = 0;
  for (const { from, to, insert } of edits) {
    if (offset <= from + shift) break;
    if (offset < from + shift + insert.length) return from;
    shift += insert.length - (to - from);
  }
  return Math.max(0, offset - shift);
}
