import { AstUtils } from 'langium';
import * as ast from '../../generated/ast.ts';
import { quotedColumn } from '../../grammar/quoting.ts';
import { render } from '../../print/layout.ts';
import type { Rule } from '../../value.ts';
import { applyEdits } from '../text/text-edits.ts';
import { tokensOf } from '../../tokens.ts';
import type { Draft } from './draft.ts';
import { expressionOffset, parseExpression } from './expressions.ts';
import { layoutOfRule } from './rules.ts';

/** A rule as the source of a formula over one column. */
export function conditionOf(draft: Draft, rule: Rule, column: string): string {
  const name = quotedColumn(column);
  const source = render(layoutOfRule(draft, rule), draft.style, { indent: '', inline: true });
  const edits = AstUtils.streamAst(parseExpression(source))
    .filter(ast.isValueKeyword)
    .map((value) => {
      const tokens = tokensOf(value).filter(({ text }) => text !== '(' && text !== ')');
      const [from, to] = [tokens[0]!.offset, tokens.at(-1)!.end].map((offset) => offset - expressionOffset);
      return { from: from!, to: to!, insert: value.member === undefined ? name : `lengthof ${name}` };
    })
    .toArray()
    .sort((a, b) => a.from - b.from);
  const condition = applyEdits(source, edits);
  if (rule.kind !== 'oneOf' && rule.kind !== 'noneOf') return condition;
  // NULL is in no list and outside none, so it is said whether an empty cell stays.
  const listsEmpty = rule.values.some((value) => value === '');
  return listsEmpty === (rule.kind === 'oneOf') ? `${condition} or isEmpty(${name})` : condition;
}
