import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { memoize } from '../memoize.ts';

/** A part of a grammar rule, with all that the parser asks of it worked out. */
export type Production = Terminal | NonTerminal | Action | Sequence | Choice | Repetition;

export interface Terminal {
  kind: 'token';
  /** A terminal's name, or the keyword itself. */
  name: string;
  element: GrammarAST.AbstractElement;
  assignment: GrammarAST.Assignment | undefined;
}

export interface NonTerminal {
  kind: 'call';
  rule: GrammarAST.ParserRule;
  element: GrammarAST.RuleCall;
  assignment: GrammarAST.Assignment | undefined;
}

export interface Action {
  kind: 'action';
  type: string;
  element: GrammarAST.Action;
}

interface Sequence {
  kind: 'sequence';
  parts: Production[];
}

export interface Choice {
  kind: 'choice';
  options: Production[];
}

export interface Repetition {
  kind: 'repeat';
  body: Production;
  /** `?` as opposed to `*`. */
  once: boolean;
  /** What comes after it in its sequence. */
  next?: Production | undefined;
}

export interface Rule {
  body: Production;
  /** None if the rule only passes on what other rules and actions make. */
  type: string | undefined;
}

export const ruleOf = memoize((rule: GrammarAST.ParserRule): Rule => {
  const body = productionOf(rule.definition);
  return { body, type: passesOn(body) ? undefined : GrammarUtils.getTypeName(rule) };
});

function passesOn(production: Production): boolean {
  if (production.kind === 'call') return !production.assignment && !production.rule.fragment;
  return production.kind === 'sequence'
    ? production.parts.some(passesOn)
    : production.kind === 'choice' && production.options.some(passesOn);
}

function productionOf(element: GrammarAST.AbstractElement): Production {
  const production = singleProductionOf(element);
  if (element.cardinality === '+') throw new Error('Write `a a*` in place of `a+`.');
  return element.cardinality
    ? { kind: 'repeat', body: production, once: element.cardinality === '?' }
    : production;
}

function singleProductionOf(element: GrammarAST.AbstractElement): Production {
  if (GrammarAST.isAssignment(element)) return productionOf(element.terminal);
  if (GrammarAST.isAlternatives(element))
    return { kind: 'choice', options: element.elements.map(productionOf) };
  if (GrammarAST.isAction(element))
    return { kind: 'action', type: GrammarUtils.getTypeName(element), element };
  if (GrammarAST.isGroup(element)) {
    const parts = element.elements.map(productionOf);
    for (const [index, production] of parts.entries())
      if (production.kind === 'repeat') production.next = parts[index + 1];
    return { kind: 'sequence', parts };
  }
  const assignment = AstUtils.getContainerOfType(element, GrammarAST.isAssignment);
  if (GrammarAST.isKeyword(element)) return { kind: 'token', name: element.value, element, assignment };
  const call = GrammarAST.isCrossReference(element) ? element.terminal : element;
  if (!GrammarAST.isRuleCall(call)) throw new Error(`The parser cannot follow a ${element.$type}.`);
  const rule = call.rule.ref!;
  return GrammarAST.isParserRule(rule)
    ? { kind: 'call', rule, element: call, assignment }
    : { kind: 'token', name: rule.name, element, assignment };
}
