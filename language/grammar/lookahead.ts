import { memoize } from '../memoize.ts';
import type { Token } from './lexer.ts';
import { ruleOf, type ChoiceStep, type RepeatStep, type Step } from './steps.ts';

/** Enough for `publish builtin valuetype`. */
const maxLookahead = 3;

const mayBeEmpty = (step: Step): boolean => step.kind === 'action' || step.kind === 'repeat';

/** The kinds of token that a step can start with. */
const startsOf: (step: Step) => ReadonlySet<string> = memoize((step: Step) => {
  switch (step.kind) {
    case 'token':
      return new Set([step.name]);
    case 'action':
      return new Set<string>();
    case 'call':
      return startsOf(ruleOf(step.rule).body);
    case 'repeat':
      return startsOf(step.step);
    default: {
      const parts =
        step.kind === 'choice'
          ? step.options
          : step.steps.slice(0, step.steps.findIndex((part) => !mayBeEmpty(part)) + 1);
      return new Set(parts.flatMap((part) => [...startsOf(part)]));
    }
  }
});

/** How many of the tokens the step may have taken when it ends, from each count at its start. */
function countsAfter(step: Step, kinds: string[], counts: number[]): number[] {
  const open = counts.filter((count) => count < kinds.length && startsOf(step).has(kinds[count]!));
  const passed = mayBeEmpty(step) ? counts : counts.filter((count) => count === kinds.length);
  if (open.length === 0) return passed;
  switch (step.kind) {
    case 'sequence':
      return step.steps.reduce((reached, part) => countsAfter(part, kinds, reached), counts);
    case 'choice':
      return step.options.flatMap((option) => countsAfter(option, kinds, counts));
    case 'call':
      return countsAfter(ruleOf(step.rule).body, kinds, counts);
    case 'repeat': {
      const reached = countsAfter(step.step, kinds, open);
      return [...passed, ...(step.once ? reached : countsAfter(step, kinds, reached))];
    }
    default:
      return [...passed, ...open.map((count) => count + 1)];
  }
}

const kindAt = (tokens: Token[], index: number): string => tokens[index]?.tokenType.name ?? 'EOF';

const fits = (step: Step, kinds: string[]): boolean => countsAfter(step, kinds, [0]).length > 0;

/** By the first token where that decides, else by the first two or three. `null` where no option fits. */
const decisionsOf = memoize(
  (_step: ChoiceStep | RepeatStep) => new Map<string, Step | null | 'look further'>(),
);

/** The option that the tokens from `index` on start. Of two, it is the first that goes on with them. */
export function optionAt(choice: ChoiceStep, tokens: Token[], index: number): Step | undefined {
  const decisions = decisionsOf(choice);
  let key = kindAt(tokens, index);
  for (let count = 1; ; key += ` ${kindAt(tokens, index + count++)}`) {
    let decision = decisions.get(key);
    if (decision === undefined) {
      const options = choice.options.filter((option) => fits(option, key.split(' ')));
      decision =
        options.length > 1 && count < maxLookahead && !isComplete(options, key)
          ? 'look further'
          : (options[0] ?? null);
      decisions.set(key, decision);
    }
    if (decision !== 'look further') return decision ?? undefined;
  }
}

/** A later option that has ended before the last of the tokens is no rival to one that takes them all. */
const isComplete = (options: Step[], key: string): boolean => {
  const kinds = key.split(' ');
  return options.slice(1).every((option) => !countsAfter(option, kinds, [0]).includes(kinds.length));
};

export function repeatsAt(repeat: RepeatStep, tokens: Token[], index: number): boolean {
  const kind = kindAt(tokens, index);
  if (!startsOf(repeat).has(kind)) return false;
  // A comma may also be the trailing one.
  if (!repeat.next || !startsOf(repeat.next).has(kind)) return true;
  const decisions = decisionsOf(repeat);
  const following = kindAt(tokens, index + 1);
  if (!decisions.has(following))
    decisions.set(following, fits(repeat.step, [kind, following]) ? repeat.step : null);
  return decisions.get(following) !== null;
}
