import type { AstNode } from 'langium';
import * as ast from '../../generated/ast.ts';
import { definitionOfProperty } from '../../model/block-type.ts';
import { formulaHolderOf } from '../../model/formula.ts';
import { sourceOf } from '../../sources/source.ts';
import { spanOf, spanOfValue } from '../../tokens.ts';
import { ChangeRefused, type TextEdit } from '../change.ts';
import { endsLine, lineEnd, previousLineEnd, skipSpacesBack, startsLine } from '../text/lines.ts';
import { keyOfNode } from './values.ts';

/** A property's value in one use of a composite, or else its default. */
export type Given = ast.PropertyAssignment | ast.PropertyDefinition;

const textOf = (node: AstNode): string => sourceOf(node)?.text ?? '';

/** Puts a value where a composite's property was named. Without one, the block is left to be set up. */
export function inlineProperty(mention: ast.NameReference, given: Given): TextEdit {
  const value = given.$type === 'PropertyAssignment' ? given.value : given.default;
  const parent = mention.$container;
  if (ast.isPropertyAssignment(parent)) {
    const ownDefault = given.$type === 'PropertyDefinition' && definitionOfProperty(parent)?.default;
    const isNeedless = !value || (ownDefault && keyOfNode(ownDefault) === keyOfNode(value));
    if (isNeedless) return withoutStatement(parent);
  }
  const takesParameter =
    (ast.isPropertyAssignment(parent) || ast.isNamedEntry(parent)) && !formulaHolderOf(mention);
  if (!value || (ast.isRuntimeParameter(value) && !takesParameter)) {
    throw new ChangeRefused(`${given.name} is used in a calculation, so it needs a fixed value first.`);
  }
  const { from, to } = spanOfValue(given);
  const source = textOf(given).slice(from, to);
  const needsParentheses = ast.isExpression(parent) && value.$type.endsWith('Expression');
  return { ...spanOf(mention), insert: needsParentheses ? `(${source})` : source };
}

function withoutStatement(statement: AstNode): TextEdit {
  const text = textOf(statement);
  const { from, to } = spanOf(statement);
  return startsLine(text, from) && endsLine(text, to)
    ? { from: previousLineEnd(text, from), to: lineEnd(text, to), insert: '' }
    : { from: skipSpacesBack(text, from), to, insert: '' };
}
