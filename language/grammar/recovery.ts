import type { Token } from './lexer.ts';
import {
  closingBracket,
  endOfBrokenStatement,
  endsNamedList,
  startsLine,
  statementAt,
  statementsIn,
} from './statements.ts';
import { explain, explainStray, reservedAsName, type Explanation, type Mismatch } from './syntax-messages.ts';
import { reservedWords } from './words.ts';

export interface SyntaxProblem extends Explanation {
  /** What to underline. */
  token: Token;
  /** An offset inside the statement that is broken. */
  brokenAt: number;
  /** Text that mends it. */
  insertion?: { offset: number; text: string };
}

/** Thrown to leave a statement that cannot be read to its end. */
export const brokenStatement = new Error('The statement is broken.');

/** Decides how the parse of one text goes on after a mistake, and keeps one message for each. */
export class Recovery {
  readonly problems: SyntaxProblem[] = [];
  /** Names in the text that was skipped. They may be definitions that the AST lacks. */
  readonly skippedNames = new Set<string>();
  /** Offsets inside statements that are broken by a mistake that already has its message. */
  readonly echoes: number[] = [];
  private readonly tokens: Token[];
  /** How many more `{` than `}` the text has. */
  private unclosed = 0;
  /** The token up to which a further problem is only an echo of the last. */
  private quietUntil = -1;
  private readonly misusedWords = new Set<string>();
  private readonly endsInComment: boolean;

  constructor(tokens: Token[], comments: Token[]) {
    this.tokens = tokens;
    for (const token of tokens) {
      if (token.image === '{') this.unclosed++;
      else if (token.image === '}') this.unclosed--;
    }
    const comment = comments.at(-1);
    if (comment?.fault)
      this.problems.push({ token: comment, message: comment.fault, brokenAt: comment.startOffset });
    this.endsInComment = comment?.fault !== undefined;
  }

  /** A token that fits the grammar but is faulty itself, as a string without its end. */
  acceptFaulty(index: number): void {
    const token = this.tokens[index]!;
    if (!this.misusedWords.has(token.image)) this.report(index, token, { message: token.fault! });
    if (token.tokenType.name === 'ID') this.misusedWords.add(token.image);
    else this.quietUntil = index + 1;
  }

  /** A name at the start of a line may begin the next statement, and not end a half-typed one. */
  guardName(index: number, rule: string): void {
    const following = this.tokens[index + 1]?.image;
    if (following !== '->' && following !== ':') return;
    if (this.tokens[index]!.tokenType.name !== 'ID' || !startsLine(this.tokens, index)) return;
    const isNext =
      following === '->' ? rule !== 'PipeEnd' : rule === 'Operand' || rule === 'RuntimeParameter';
    if (isNext) this.fail(index, rule, rule === 'Operand' ? undefined : 'ID');
  }

  /** The same for a line that ends in `Block.`, above a chain. */
  guardInputName(index: number): void {
    const [block, dot, name, following] = this.tokens.slice(index - 2, index + 2);
    const endsLine = dot!.startOffset === block!.endOffset! + 1 && name!.startLine !== dot!.startLine;
    if (endsLine && following?.image === '->' && following.startLine === name!.startLine)
      this.fail(index, 'PipeEnd', 'ID');
  }

  /** What to do where `expected` must come and does not. */
  mend(index: number, rule: string, expected: string, opening?: Token): 'assume' | 'take' {
    const found = this.tokens[index];
    // An earlier mistake can hide from the lexer that a word is a keyword here.
    if (found?.image === expected && expected === 'constraints') return 'take';
    const mismatch = this.mismatch(index, rule, expected);
    const isBoundary = !found || found.image === '}' || statementAt(this.tokens, index) !== undefined;
    const offset = mismatch.previous!.endOffset! + 1;
    if (
      expected === ';' &&
      (isBoundary || (startsLine(this.tokens, index) && found.tokenType.name === 'ID'))
    ) {
      this.report(index, found ?? mismatch.previous!, explain(mismatch), { offset, text: ';' });
      return 'assume';
    }
    const endsValue = rule === 'NamedList' && endsNamedList(this.tokens, index);
    if (
      expected === '}' &&
      opening &&
      (rule in statementsIn || this.unclosed > 0) &&
      (isBoundary || endsValue)
    ) {
      this.unclosed--;
      const message = `The \`{\` on line ${opening.startLine} needs its closing \`}\`.`;
      this.report(index, found ?? mismatch.previous!, { message }, { offset, text: ' }' });
      return 'assume';
    }
    if (expected === '{' && this.unclosed < 0 && isBoundary) {
      this.unclosed++;
      this.report(index, mismatch.previous!, explain(mismatch), { offset, text: ' {' });
      return 'assume';
    }
    if (expected === 'ID' && found && this.isMeantAsName(index)) {
      if (!this.misusedWords.has(found.image)) this.report(index, found, reservedAsName(found));
      this.misusedWords.add(found.image);
      return 'take';
    }
    const explanation = explain(mismatch);
    if (found && explanation.suggestion === expected) {
      this.report(index, found, explanation);
      return 'take';
    }
    return this.fail(index, rule, expected);
  }

  fail(index: number, rule: string, expected?: string): never {
    const mismatch = this.mismatch(index, rule, expected);
    const { found, previous } = mismatch;
    // The next line is not to blame for one that is half typed.
    const isHalfTyped =
      !found || (startsLine(this.tokens, index) && (found.image === '}' || statementAt(this.tokens, index)));
    const isEcho = [found, previous].some((token) => token && this.misusedWords.has(token.image));
    if (isEcho) this.markBroken(index);
    else
      this.report(
        index,
        isHalfTyped ? previous! : found,
        found?.fault ? { message: found.fault } : explain(mismatch),
      );
    throw brokenStatement;
  }

  /** Reports a token that starts no statement of its list. */
  stray(index: number, list: string): never {
    const found = this.tokens[index]!;
    if (found.image === '}') this.unclosed++;
    this.report(index, found, explainStray({ ...this.mismatch(index, list), found }));
    const problem = this.problems.at(-1);
    if (problem?.token === found) problem.brokenAt = found.startOffset;
    throw brokenStatement;
  }

  /** Whether the list of statements is over, with or without its `}`. */
  endsList(index: number, list: string, outerLists: string[]): boolean {
    const token = this.tokens[index];
    if (!token) return true;
    if (list === 'JayveeFile') return false;
    if (token.image === '}') {
      if (this.unclosed >= 0 || outerLists.length > 1) return true;
      const next = statementAt(this.tokens, index + 1);
      return !(next && statementsIn[list]!.has(next) && !statementsIn.JayveeFile!.has(next));
    }
    if (this.unclosed <= 0) return false;
    const statement = statementAt(this.tokens, index);
    return (
      statement !== undefined &&
      !statementsIn[list]!.has(statement) &&
      outerLists.some((outer) => statementsIn[outer]!.has(statement))
    );
  }

  /** The index at which to go on after a broken statement. */
  resume(start: number, stop: number, list: string): number {
    const lacksOpening =
      this.unclosed < 0 &&
      /^(valuetype|pipe|use)$/.test(
        this.tokens[this.tokens[start]!.image === 'publish' ? start + 1 : start]?.image ?? '',
      ) &&
      !this.tokens.slice(start, stop + 1).some(({ image }) => image === '{');
    const end = Math.max(
      stop,
      start + 1,
      endOfBrokenStatement(this.tokens, { start, stop, list, lacksOpening, lacksClosing: this.unclosed > 0 }),
    );
    let depth = 0;
    for (let index = start; index < end; index++) {
      const token = this.tokens[index]!;
      if (token.image === '{') depth++;
      else if (token.image === '}') depth--;
      else if (index >= stop && token.tokenType.name === 'ID') this.skippedNames.add(token.image);
    }
    if (depth > 0 || lacksOpening) this.unclosed -= depth;
    if (end === this.tokens.length || !/^[;}]$/.test(this.tokens[end - 1]!.image)) this.quietUntil = end;
    return end;
  }

  private isMeantAsName(index: number): boolean {
    const word = this.tokens[index]!.image;
    const following = this.tokens[index + 1]?.image ?? '';
    return reservedWords.has(word) && /^(oftype|on|as|->|[{;:,])$/.test(following);
  }

  private mismatch(index: number, rule: string, expected?: string): Mismatch {
    const { tokens } = this;
    return {
      rule,
      expected,
      found: tokens[index],
      previous: tokens[index - 1],
      following: tokens[index + 1],
      call: expected === ')' ? this.callAround(index) : undefined,
    };
  }

  private callAround(index: number): Mismatch['call'] {
    let opening = index;
    for (let depth = 1; depth > 0 && opening > 0;) {
      const { image } = this.tokens[--opening]!;
      depth += image === ')' ? 1 : image === '(' ? -1 : 0;
    }
    const name = this.tokens[opening - 1];
    if (name?.tokenType.name !== 'FUNCTION') return undefined;
    return { name, isClosed: closingBracket(this.tokens, index, ')') !== undefined };
  }

  private markBroken(index: number): void {
    this.echoes.push((this.tokens[index - 1] ?? this.tokens[index]!).startOffset);
  }

  private report(
    index: number,
    token: Token,
    explanation: Explanation,
    insertion?: SyntaxProblem['insertion'],
  ): void {
    if (index <= this.quietUntil || (this.endsInComment && index >= this.tokens.length))
      return this.markBroken(index);
    this.quietUntil = index;
    const brokenAt = (this.tokens[index - 1] ?? token).startOffset;
    this.problems.push({
      ...explanation,
      token,
      brokenAt: token.fault ? token.startOffset : brokenAt,
      insertion,
    });
  }
}
