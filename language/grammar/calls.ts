import type { Token } from './token.ts';
import { operandComesAfter } from './token-kinds.ts';
import { joiningWords, prefixOperators, prefixWords } from './words.ts';

const kindOf = (token: Token | undefined): string => token?.tokenType.name ?? '';

/** Infix operators that a spreadsheet has as functions. */
const infixWords = new Set(['and', 'or', 'xor', 'pow', 'root']);

/**
 * The tokens whose kind changes because a `(` opens the arguments of a call. That can depend on a comma
 * far behind them: `round(x)` is a prefix operator before parentheses, and `round(x, 2)` is a call.
 */
export function kindsInCalls(tokens: Token[]): Map<Token, string> {
  const kinds = new Map<Token, string>();
  const startsOperand = (index: number): boolean => operandComesAfter(kindOf(tokens[index - 1]));

  /** For parentheses that hold no argument or several, and so cannot be an operand. */
  const markCall = (opening: number): void => {
    const [before, name] = [tokens[opening - 2], tokens[opening - 1]];
    if (kindOf(tokens[opening]) !== '(' || !name) return;
    const isInfixWord = infixWords.has(name.image) && startsOperand(opening - 1);
    if (isInfixWord || prefixOperators.has(kindOf(name))) kinds.set(name, 'FUNCTION');
    // `uppercase if(c, a, b)` starts as `uppercase if (c) else b` does, where `uppercase` is a name.
    else if (
      before &&
      (joiningWords.has(kindOf(name)) || infixWords.has(name.image)) &&
      prefixWords.has(before.image)
    )
      if (startsOperand(opening - 2)) kinds.set(before, before.image).set(name, 'FUNCTION');
  };

  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const kind = kindOf(tokens[index]);
    const opensTypeArguments = kind === '<' && kindOf(tokens[index - 2]) === 'oftype';
    const closesTypeArguments = kind === '>' && kindOf(tokens[open.at(-1) ?? -1]) === '<';
    if (kind === '(' || kind === '[' || kind === '{' || opensTypeArguments) open.push(index);
    else if (kind === ')' || kind === ']' || kind === '}' || closesTypeArguments) open.pop();
    else if ((kind === ',' || kind === ';') && open.length > 0) markCall(open.at(-1)!);
    if (kind === ';') open.length = 0;
    if (kind !== '(' || !startsOperand(index - 1)) continue;

    const name = tokens[index - 1]!;
    const touches = name.endOffset! + 1 === tokens[index]!.startOffset;
    if (/^(ID|value)$/.test(kindOf(name)) || (touches && infixWords.has(name.image)))
      kinds.set(name, 'FUNCTION');
    else if (kindOf(tokens[index + 1]) === ')') markCall(index);
  }
  return kinds;
}
