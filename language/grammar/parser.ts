import { GrammarUtils, type LangiumCoreServices, type ParseResult } from 'langium';
import type { JayveeFile } from '../generated/ast.ts';
import { tokenize, type Token } from './lexer.ts';
import { exceededLimit, isTooLarge } from './limits.ts';
import { GrammarInterpreter } from './grammar-interpreter.ts';
import type { SyntaxProblem } from './recovery.ts';

export interface JayveeParseResult extends ParseResult<JayveeFile> {
  tokens: Token[];
  problems: SyntaxProblem[];
  /** Offsets inside the statements that have a syntax error, in order. */
  brokenAt: number[];
  skippedNames: ReadonlySet<string>;
  /** Why the text was not parsed at all. */
  refusal?: Refusal;
}

interface Refusal {
  message: string;
  token?: Token;
}

/**
 * Gives the trees that Langium's own parser would, from the same grammar. That one is not used, because it
 * cannot recover by whole statements, runs out of stack before the limit on nesting, and takes longer to
 * set up than a small pipeline takes to run.
 */
export function parseText(text: string, services: LangiumCoreServices): JayveeParseResult {
  if (typeof text !== 'string') throw new TypeError('The Jayvee text must be given as a string.');
  if (isTooLarge(text))
    return refuse(text, services, { message: 'This file is larger than 5 MB, which is the limit.' });
  let result = parseTokens(text, services, tokenize(text));
  // One missing quote turns all later text inside out, so try again with that quote as never closed.
  const unclosed: number[] = [];
  while (unclosed.length < maxUnclosedQuotes) {
    const suspect = overlongQuote(result, unclosed);
    if (!suspect) break;
    unclosed.push(suspect.token.startOffset);
    const retry = parseTokens(text, services, tokenize(text, unclosed));
    if (!suspect.isSure && retry.problems.length > result.problems.length) break;
    result = retry;
  }
  return result;
}

/** Each costs a further parse. */
const maxUnclosedQuotes = 4;

/** The text or column of several lines that may have been closed by the opening quote of a later one. */
function overlongQuote(
  { tokens, problems }: JayveeParseResult,
  unclosed: number[],
): { token: Token; isSure: boolean } | undefined {
  const problem = problems.find(({ token }) => token.startOffset > (unclosed.at(-1) ?? -1))?.token;
  if (!problem) return undefined;
  const token = tokens.findLast(
    ({ startLine, endLine, startOffset, fault }) =>
      endLine! > startLine! && !fault && startOffset <= problem.startOffset,
  );
  if (!token) return undefined;
  // What stands right behind the closing quote is then the inside of the later one.
  const isSure = problem.startOffset === token.endOffset! + 1 && /^[\p{L}\d]/u.test(problem.image);
  const isUnclosed = ({ fault, startOffset }: Token): boolean =>
    fault !== undefined && !unclosed.includes(startOffset);
  return isSure || tokens.some(isUnclosed) ? { token, isSure } : undefined;
}

function refuse(text: string, services: LangiumCoreServices, refusal: Refusal): JayveeParseResult {
  return { ...parseTokens(text, services, tokenize('')), refusal, parserErrors: [parserError(refusal)] };
}

function parseTokens(
  text: string,
  services: LangiumCoreServices,
  { tokens, hidden }: ReturnType<typeof tokenize>,
): JayveeParseResult {
  const refusal = exceededLimit(tokens);
  if (refusal) return refuse(text, services, refusal);
  const interpreter = new GrammarInterpreter(services, tokens, hidden);
  const value = interpreter.read(text, GrammarUtils.getEntryRule(services.Grammar)!) as JayveeFile;
  const { problems, echoes, skippedNames } = interpreter.recovery;
  problems.sort((a, b) => a.token.startOffset - b.token.startOffset);
  const brokenAt = [...problems.map((problem) => problem.brokenAt), ...echoes].sort((a, b) => a - b);
  return {
    value,
    lexerErrors: [],
    parserErrors: problems.map(parserError),
    tokens,
    problems,
    brokenAt,
    skippedNames,
  };
}

function parserError({ message, token }: Refusal): ParseResult['parserErrors'][number] {
  const context = { ruleStack: [], ruleOccurrenceStack: [] };
  return { name: 'SyntaxError', message, token: token!, resyncedTokens: [], context };
}
