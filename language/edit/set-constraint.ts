import { AstUtils } from 'langium';
import * as ast from '../generated/ast.ts';
import { render, type Layout } from '../print/layout.ts';
import { printType } from '../print/print-expression.ts';
import { lookUp } from '../scope/scope.ts';
import { isFromLibrary } from '../sources/source.ts';
import { spanOf, spanOfFeature, spanOfValue } from '../tokens.ts';
import { ruleOf } from '../view/rule-of.ts';
import type { ChangeOf } from './change.ts';
import {
  addDefinition,
  definitionToSet,
  replaceExpression,
  replaceType,
  typeIn,
  type Scope,
} from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { eraseProperty, layoutOfProperty, writeProperty } from './draft/properties.ts';
import { replaceItems, rewrite } from './draft/replace-value.ts';
import { checkRule, layoutOfRule, typedRuleOf, type TypedRule } from './draft/rules.ts';

type Parts = Pick<ChangeOf<'setConstraint'>, 'on' | 'rule'>;

export function setConstraint(draft: Draft, change: ChangeOf<'setConstraint'>): void {
  const { scope, existing } = definitionToSet(draft, change, 'ConstraintDefinition');
  if (!existing) return addConstraint(draft, scope, change.name, change);
  const isSameRule = canonical(ruleOf(existing)) === canonical(change.rule);
  if (isSameRule && printType(existing.on ?? existing.type?.ref?.on) === change.on) return;
  draft.requireWhole(existing);
  if (!isSameRule) checkRule(change.rule);
  if (existing.on) {
    replaceType(draft, existing.on, change.on);
    if (!isSameRule) changeExpression(draft, existing, change);
  } else changeTyped(draft, existing, change);
}

export function addConstraint(draft: Draft, scope: Scope, name: string, parts: Parts): void {
  checkRule(parts.rule);
  const others = AstUtils.streamAst(draft.model.ast).filter(ast.isConstraintDefinition).toArray();
  const prefersTyped = others.length === 0 || others.some((other) => other.type);
  addDefinition(draft, scope, 'constraint', name, [
    `constraint ${name}`,
    layoutAfterName(draft, scope, parts, prefersTyped),
  ]);
}

const canonical = (rule: object): string =>
  JSON.stringify(
    Object.entries(rule)
      .filter(([, value]) => value !== undefined && value !== false)
      .sort(([a], [b]) => a.localeCompare(b)),
  );

function layoutAfterName(draft: Draft, scope: Scope, { on, rule }: Parts, prefersTyped: boolean): Layout {
  const typed = prefersTyped && draft.model.syntax !== 'next' ? typedRuleOf(rule) : undefined;
  const type = typed && lookUp(scope, typed.type, ['ConstraintTypeDefinition']);
  if (!type || !isFromLibrary(type) || typed.on !== on) {
    return [` on ${typeIn(draft, scope, on)}: `, layoutOfRule(draft, rule), ';'];
  }
  const members = Object.entries(typed.properties).flatMap(([property, value]) =>
    value === undefined ? [] : [layoutOfProperty(draft, type, property, value)],
  );
  return [` oftype ${typed.type}`, { kind: 'braces', members, likeBlock: true, open: true }];
}

function changeExpression(draft: Draft, constraint: ast.ConstraintDefinition, { rule }: Parts): void {
  if (rule.kind === 'expression') return replaceExpression(draft, constraint, rule.expression);
  const place = draft.bodyOf(constraint.$container).placeOf(draft.memberOf(constraint));
  const source = render(layoutOfRule(draft, rule), draft.style, place);
  const list = AstUtils.streamAst(constraint).find(ast.isCollectionLiteral);
  if (
    'values' in rule &&
    list &&
    ruleOf(constraint).kind === rule.kind &&
    replaceItems(draft, list, rule.values)
  )
    return;
  rewrite(draft, constraint, spanOfValue(constraint), source);
}

function changeTyped(draft: Draft, constraint: ast.ConstraintDefinition, parts: Parts): void {
  const [old, typed] = [typedRuleOf(ruleOf(constraint)), typedRuleOf(parts.rule)];
  if (typed && old?.type === typed.type && typed.on === parts.on)
    return changeProperties(draft, constraint, old, typed);
  const from = spanOfFeature(constraint, 'name').to;
  const place = draft.bodyOf(constraint.$container).placeOf(draft.memberOf(constraint));
  const source = render(layoutAfterName(draft, constraint.$container, parts, true), draft.style, place);
  rewrite(draft, constraint, { from, to: spanOf(constraint).to }, source);
}

function changeProperties(
  draft: Draft,
  constraint: ast.ConstraintDefinition,
  old: TypedRule,
  typed: TypedRule,
): void {
  for (const [property, value] of Object.entries(typed.properties)) {
    if (value !== undefined) writeProperty(draft, constraint, property, value);
    else if (old.properties[property] !== undefined) eraseProperty(draft, constraint, property);
  }
}
