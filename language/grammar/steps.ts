import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { memoize } from '../memoize.ts';

/** A part of a grammar rule, with all that the parser asks of it worked out. */
export type Step = TokenStep | CallStep | ActionStep | SequenceStep | ChoiceStep | RepeatStep;

export interface TokenStep {
  kind: 'token';
  /** A terminal's name, or the keyword itself. */
  name: string;
  element: GrammarAST.AbstractElement;
  assignment: GrammarAST.Assignment | undefined;
}

export interface CallStep {
  kind: 'call';
  rule: GrammarAST.ParserRule;
  element: GrammarAST.RuleCall;
  assignment: GrammarAST.Assignment | undefined;
}

export interface ActionStep {
  kind: 'action';
  type: string;
  element: GrammarAST.Action;
}

interface SequenceStep {
  kind: 'sequence';
  steps: Step[];
}

export interface ChoiceStep {
  kind: 'choice';
  options: Step[];
}

export interface RepeatStep {
  kind: 'repeat';
  step: Step;
  /** `?` as opposed to `*`. */
  once: boolean;
  /** What comes after it in its sequence. */
  next?: Step | undefined;
}

export interface Rule {
  body: Step;
  /** None if the rule only passes on what other rules and actions make. */
  type: string | undefined;
}

export const ruleOf = memoize((rule: GrammarAST.ParserRule): Rule => {
  const body = stepOf(rule.definition);
  return { body, type: passesOn(body) ? undefined : GrammarUtils.getTypeName(rule) };
});

function passesOn(step: Step): boolean {
  if (step.kind === 'call') return !step.assignment && !step.rule.fragment;
  return step.kind === 'sequence'
    ? step.steps.some(passesOn)
    : step.kind === 'choice' && step.options.some(passesOn);
}

function stepOf(element: GrammarAST.AbstractElement): Step {
  const step = singleStepOf(element);
  if (element.cardinality === '+') throw new Error('Write `a a*` in place of `a+`.');
  return element.cardinality ? { kind: 'repeat', step, once: element.cardinality === '?' } : step;
}

function singleStepOf(element: GrammarAST.AbstractElement): Step {
  if (GrammarAST.isAssignment(element)) return stepOf(element.terminal);
  if (GrammarAST.isAlternatives(element)) return { kind: 'choice', options: element.elements.map(stepOf) };
  if (GrammarAST.isAction(element))
    return { kind: 'action', type: GrammarUtils.getTypeName(element), element };
  if (GrammarAST.isGroup(element)) {
    const steps = element.elements.map(stepOf);
    for (const [index, step] of steps.entries()) if (step.kind === 'repeat') step.next = steps[index + 1];
    return { kind: 'sequence', steps };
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
