import { memoize } from '../memoize.ts';
import type { Token } from './lexer.ts';
import { ruleOf, type Choice, type Repetition, type Production } from './productions.ts';

/** Enough for `publish builtin valuetype`. */
const maxLookahead = 3;

const mayBeEmpty = (production: Production): boolean =>
  production.kind === 'action' || production.kind === 'repeat';

/** The kinds of token that a production can start with. */
const startsOf: (production: Production) => ReadonlySet<string> = memoize((production: Production) => {
  switch (production.kind) {
    case 'token':
      return new Set([production.name]);
    case 'action':
      return new Set<string>();
    case 'call':
      return startsOf(ruleOf(production.rule).body);
    case 'repeat':
      return startsOf(production.body);
    default: {
      const parts =
        production.kind === 'choice'
          ? production.options
          : production.parts.slice(0, production.parts.findIndex((part) => !mayBeEmpty(part)) + 1);
      return new Set(parts.flatMap((part) => [...startsOf(part)]));
    }
  }
});

/** How many of the tokens the production may have taken when it ends, from each count at its start. */
function countsAfter(production: Production, kinds: string[], counts: number[]): number[] {
  const open = counts.filter((count) => count < kinds.length && startsOf(production).has(kinds[count]!));
  const passed = mayBeEmpty(production) ? counts : counts.filter((count) => count === kinds.length);
  if (open.length === 0) return passed;
  switch (production.kind) {
    case 'sequence':
      return production.parts.reduce((reached, part) => countsAfter(part, kinds, reached), counts);
    case 'choice':
      return production.options.flatMap((option) => countsAfter(option, kinds, counts));
    case 'call':
      return countsAfter(ruleOf(production.rule).body, kinds, counts);
    case 'repeat': {
      const reached = countsAfter(production.body, kinds, open);
      return [...passed, ...(production.once ? reached : countsAfter(production, kinds, reached))];
    }
    default:
      return [...passed, ...open.map((count) => count + 1)];
  }
}

const kindAt = (tokens: Token[], index: number): string => tokens[index]?.tokenType.name ?? 'EOF';

const fits = (production: Production, kinds: string[]): boolean =>
  countsAfter(production, kinds, [0]).length > 0;

/** By the first token where that decides, else by the first two or three. `null` where no option fits. */
const decisionsOf = memoize(
  (_step: Choice | Repetition) => new Map<string, Production | null | 'look further'>(),
);

/** The option that the tokens from `index` on start. Of two, it is the first that goes on with them. */
export function optionAt(choice: Choice, tokens: Token[], index: number): Production | undefined {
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
const isComplete = (options: Production[], key: string): boolean => {
  const kinds = key.split(' ');
  return options.slice(1).every((option) => !countsAfter(option, kinds, [0]).includes(kinds.length));
};

export function repeatsAt(repeat: Repetition, tokens: Token[], index: number): boolean {
  const kind = kindAt(tokens, index);
  if (!startsOf(repeat).has(kind)) return false;
  // A comma may also be the trailing one.
  if (!repeat.next || !startsOf(repeat.next).has(kind)) return true;
  const decisions = decisionsOf(repeat);
  const following = kindAt(tokens, index + 1);
  if (!decisions.has(following))
    decisions.set(following, fits(repeat.body, [kind, following]) ? repeat.body : null);
  return decisions.get(following) !== null;
}
