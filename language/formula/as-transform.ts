import { firstFree, nameFrom } from '../edit/draft/names.ts';
import { typeOfFormula } from '../evaluate/formula.ts';
import { reservedIn } from '../grammar/words.ts';
import { columnReferencesIn } from '../model/expression.ts';
import { parseSource } from '../sources/parse-source.ts';
import { obstaclesIn } from '../syntax/obstacles.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Primitive } from '../types/primitives.ts';
import { withColumnsAs } from './column-spelling.ts';
import { columnTypesOf, type FormulaScope, type ReadFormula } from './read-formula.ts';

export interface FormulaInput {
  column: string;
  name: string;
  type: Primitive;
}

/** A formula as the parts of a transform. */
export interface TransformOfFormula {
  inputs: FormulaInput[];
  /** The formula over the names of the inputs. */
  expression: string;
  type: Primitive;
  /** Whether Jayvee 0.6.4 would accept such a transform. */
  isPortable: boolean;
}

/**
 * `kept` are the inputs of the transform that the formula replaces, which keep their names and their order.
 * None if the text does not tell the columns' types, and no one type for all of them makes sense of the formula.
 */
export function asTransform(
  formula: ReadFormula,
  scope: FormulaScope,
  syntax: Syntax,
  kept: FormulaInput[] = [],
): TransformOfFormula | undefined {
  for (const guess of ['decimal', 'text', 'boolean'] as const) {
    const inputs = inputsFor(formula, scope, { syntax, kept, guess });
    let isSound = true;
    const type = typeOfFormula(
      { formula: formula.expression, gives: undefined },
      columnTypesOf(new Map(inputs.map((input) => [input.column, input.type]))),
      () => (isSound = false),
    );
    if (!type || !isSound) continue;
    const portOf = (column: string): string => inputs.find((input) => input.column === column)!.name;
    const expression = withColumnsAs(formula.source, formula.offset, formula.expression, portOf);
    const ports = inputs.map((input) => `from ${input.name} oftype ${input.type}; `).join('');
    const alone = parseSource(
      `transform T { ${ports}to _ oftype ${type}; _: ${expression}; }`,
      undefined,
      'file',
    );
    return { inputs, expression, type, isPortable: obstaclesIn(alone).length === 0 };
  }
  return undefined;
}

/** A name for a port, from the name of its column. */
export function portName(column: string, syntax: Syntax, taken: string[]): string {
  const wish = nameFrom(column, 'Column').replace(/^./, (first) => first.toLowerCase());
  const isKeyword = Object.values(reservedIn).some((words) => words.has(wish));
  const isFit = !isKeyword && firstFree(wish, syntax, () => false) === wish;
  return firstFree(isFit ? wish : `${wish}Value`, syntax, (name) => taken.includes(name));
}

function inputsFor(
  { expression }: ReadFormula,
  scope: FormulaScope,
  { syntax, kept, guess }: { syntax: Syntax; kept: FormulaInput[]; guess: Primitive },
): FormulaInput[] {
  const named = new Set(columnReferencesIn(expression).map(({ name }) => name));
  const inputs: FormulaInput[] = [];
  for (const old of kept) {
    if (!named.delete(old.column)) continue;
    const type = scope.columns?.get(old.column) ?? old.type;
    inputs.push({ ...old, type: type === 'integer' && old.type === 'decimal' ? old.type : type });
  }
  for (const column of named) {
    const taken = [...inputs.map((input) => input.name), ...scope.properties.keys()];
    inputs.push({ column, name: portName(column, syntax, taken), type: scope.columns?.get(column) ?? guess });
  }
  return inputs;
}
