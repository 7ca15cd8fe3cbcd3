import { applyEdits } from '../edit/text/text-edits.ts';
import type * as ast from '../generated/ast.ts';
import { columnReferencesIn } from '../model/expression.ts';
import { spanOfFeature } from '../tokens.ts';

/** The source of an expression, which starts at `offset` of its text, with each column spelled in another way. */
export function withColumnsAs(
  source: string,
  offset: number,
  expression: ast.Expression,
  spell: (column: string) => string,
): string {
  const edits = columnReferencesIn(expression).map((column) => {
    const span = spanOfFeature(column, 'name');
    const [from, to] = [span.from - offset, span.to - offset];
    const name = spell(column.name);
    // Backticks need no space beside a word, but a plain name does.
    const [before, after] = [source[from - 1], source[to]].map((next = '') =>
      /\w/.test(next) && !name.startsWith('`') ? ' ' : '',
    );
    return { from, to, insert: `${before}${name}${after}` };
  });
  return applyEdits(source, edits);
}
