import { AstUtils, type AstNode } from 'langium';
import * as ast from '../generated/ast.ts';
import { isFormulaType, type Type } from '../types/type.ts';
import { definitionOfProperty } from './block-type.ts';
import { typeOf } from './value-type.ts';

/** The type that a property's value must have or, in a named list, each entry's. */
export function declaredTypeAt(holder: ast.PropertyAssignment | ast.NamedEntry): Type | undefined {
  if (holder.$type === 'PropertyAssignment') return typeOf(definitionOfProperty(holder)?.type);
  const outer = holder.$container.$container;
  const list = ast.isPropertyAssignment(outer) ? declaredTypeAt(outer) : undefined;
  return list?.kind === 'named-list' ? list.element : undefined;
}

/** The property or entry whose formula the node is, or is a part of. */
export function formulaHolderOf(node: AstNode): ast.PropertyAssignment | ast.NamedEntry | undefined {
  const holder = AstUtils.getContainerOfType(
    node.$container,
    (around) => ast.isPropertyAssignment(around) || ast.isNamedEntry(around),
  );
  return holdsFormula(holder) ? holder : undefined;
}

export const holdsFormula = (node: AstNode | undefined): node is ast.PropertyAssignment | ast.NamedEntry =>
  (ast.isPropertyAssignment(node) || ast.isNamedEntry(node)) && isFormulaType(declaredTypeAt(node));
