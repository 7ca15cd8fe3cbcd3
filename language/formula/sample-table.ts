import { rootContext } from '../evaluate/context.ts';
import { compileFormula, typeOfFormula } from '../evaluate/formula.ts';
import type { Cell } from '../evaluate/values.ts';
import type * as ast from '../generated/ast.ts';
import { columnReferencesIn, contains } from '../model/expression.ts';
import { primitives, type Primitive } from '../types/primitives.ts';
import type { FormulaScope } from './read-formula.ts';

export type SampleCell = string | number | boolean | null;

export interface SampleRows {
  columns: string[];
  rows: SampleCell[][];
}

/** Nothing could stop a slow pattern here, so such a formula shows its results only in the block's preview. */
const mayBacktrack = (node: ast.Expression): boolean =>
  node.$type === 'RegexLiteral' && /\)[*+{]|(?:[*+?{].*){4}/.test(node.source.replace(/\\./g, ''));
const longestText = 300;

/** The narrowest first. */
const guesses: Primitive[] = ['boolean', 'integer', 'decimal', 'date', 'datetime'];

/** A few rows of a preview, to try formulas on. */
export class SampleTable {
  private readonly columns = new Map<string, { primitive: Primitive; cells: Cell[] }>();
  private readonly rows: number;

  /** A column whose type the text does not tell gets that of its cells. */
  constructor({ columns, rows }: SampleRows, types: FormulaScope['columns']) {
    this.rows = rows.length;
    for (const [position, name] of columns.entries()) {
      const cells = rows.map((row) => row[position] ?? null);
      const fits = (guess: Primitive): boolean =>
        cells.every((cell) => cell === null || primitives[guess].holds(cell));
      const primitive = types?.get(name) ?? guesses.find(fits) ?? 'text';
      this.columns.set(name, { primitive, cells: cells.map((cell) => cellOf(cell, primitive)) });
    }
  }

  add(name: string, formula: ast.PropertyValue | undefined): void {
    const made = formula && formula.$type !== 'RuntimeParameter' ? this.cellsOf(formula) : undefined;
    if (made) this.columns.set(name, made);
    else this.columns.delete(name);
  }

  calculate(formula: ast.Expression): { type: Primitive; results: SampleCell[] } | undefined {
    const made = this.cellsOf(formula);
    const shown = (cell: Cell): SampleCell => (typeof cell === 'bigint' ? String(cell) : (cell ?? null));
    return made && { type: made.primitive, results: made.cells.map(shown) };
  }

  private cellsOf(formula: ast.Expression): { primitive: Primitive; cells: Cell[] } | undefined {
    const columns = Array.from(this.columns, ([name, { primitive }]) => ({ name, type: { primitive } }));
    let isSound = !contains(formula, mayBacktrack);
    const primitive = typeOfFormula({ formula, gives: undefined }, columns, () => (isSound = false));
    if (!primitive || !isSound) return undefined;
    const compute = compileFormula(formula, columns, rootContext());
    const all = Array.from(this.columns.values(), ({ cells }) => cells);
    const read = columnReferencesIn(formula).map(({ name }) => this.columns.get(name)?.cells ?? []);
    const isUsable = (cell: Cell): boolean => cell !== undefined && String(cell).length <= longestText;
    const cells = Array.from({ length: this.rows }, (_, row) =>
      read.every((column) => isUsable(column[row])) ? compute(all, row, row + 1) : undefined,
    );
    return { primitive, cells };
  }
}

/** A preview sends an integer beyond 2^53 as its digits. */
function cellOf(cell: SampleCell, primitive: Primitive): Cell {
  if (typeof cell !== 'string') return cell;
  return primitive === 'integer' && /^-?\d{16,19}$/.test(cell)
    ? BigInt(cell)
    : primitives[primitive].parse(cell);
}
