import type { Token } from './lexer.ts';
import { precedence } from './precedence.ts';
import { prefixOperators } from './words.ts';

const maxFileBytes = 5 * 1024 * 1024;
/** For brackets, prefix operators, composites in composites and value types on value types. */
export const maxNesting = 200;
export const nestedTooDeep = `This is nested more than ${maxNesting} levels deep, which is the limit.`;
/** Each operator in a row makes the tree one deeper, and everything that walks it needs stack for that. */
const maxOperators = 1000;

const prefixes = new Set([...prefixOperators, '+', '-']);
const operandEnds = new Set(['ID', 'NUMBER', 'STRING', 'COLUMN', 'ROW', 'value', 'true', 'false', ')', ']']);

export function isTooLarge(text: string): boolean {
  if (text.length * 3 <= maxFileBytes) return false;
  return text.length > maxFileBytes || new TextEncoder().encode(text).length > maxFileBytes;
}

/** The first token at which the text is too deep to parse. */
export function exceededLimit(tokens: Token[]): { token: Token; message: string } | undefined {
  let open: { nesting: number; operators: number }[] = [];
  let nesting = 0;
  let operators = 0;
  let previous = '';
  for (const token of tokens) {
    const kind = token.tokenType.name;
    if (kind === ';') {
      open = [];
      nesting = operators = 0;
    } else if (kind === '(' || kind === '[' || (kind === '{' && previous !== 'ID')) {
      open.push({ nesting: ++nesting, operators });
    } else if (kind === ')' || kind === ']' || kind === '}') {
      open.pop();
      nesting = open.at(-1)?.nesting ?? 0;
    } else if (kind === ',') {
      ({ nesting, operators } = open.at(-1) ?? { nesting: 0, operators: 0 });
    } else if (prefixes.has(kind) && !operandEnds.has(previous)) {
      nesting++;
    } else if (precedence.has(kind)) {
      nesting = open.at(-1)?.nesting ?? 0;
      operators++;
    }
    if (nesting > maxNesting) return { token, message: nestedTooDeep };
    if (operators > maxOperators)
      return {
        token,
        message: `This expression has more than ${maxOperators} operators, which is the limit. Split it, or use \`in\` with a list.`,
      };
    previous = kind;
  }
  return undefined;
}
