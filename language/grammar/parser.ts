import {
  createParser,
  LangiumParser,
  type AstNode,
  type GrammarAST,
  type LangiumCoreServices,
  type Lexer,
  type LexerResult,
  type ParseResult,
  type ParserOptions,
} from 'langium';
import { tokenize, type Token } from './lexer.ts';
import { exceededLimit, isTooLarge } from './limits.ts';
import { precedence } from './precedence.ts';
import { brokenStatement, Recovery, type SyntaxProblem } from './recovery.ts';
import { statementAt, statementsIn } from './statements.ts';

export interface JayveeParseResult<T extends AstNode = AstNode> extends ParseResult<T> {
  tokens: Token[];
  problems: SyntaxProblem[];
  /** Offsets inside the statements that have a syntax error. */
  brokenAt: number[];
  skippedNames: ReadonlySet<string>;
  /** Why the text was not parsed at all. */
  refusal?: { message: string; token?: Token };
}

type Arguments<Method extends 'subrule' | 'consume' | 'many' | 'alternatives'> = Parameters<
  LangiumParser[Method]
>;

/** The part of Chevrotain's parser that moves through the tokens. */
interface Cursor {
  currIdx: number;
  consumeToken(): void;
}

interface Frame {
  rule: string;
  /** In an expression, only operators of a lower level continue it. */
  level: number;
  opening?: Token;
}

/**
 * Langium's parser with two changes. Operators are grouped by `precedence`, so that the grammar needs no
 * rule a level. And it recovers by whole statements, so that a half-typed one spares its neighbours.
 */
export class JayveeParser extends LangiumParser {
  private frames: Frame[] = [];
  private lists: string[] = [];
  private statementStart = 0;
  private tokens: Token[] = [];
  private recovery = new Recovery([], []);
  declare protected lexer: Lexer;

  constructor(services: LangiumCoreServices) {
    super(services);
    createParser(services.Grammar, this, this.lexer.definition);
    this.finalize();
  }

  override parse<T extends AstNode = AstNode>(text: string, options?: ParserOptions): JayveeParseResult<T> {
    if (isTooLarge(text))
      return this.refuse(text, { message: 'This file is larger than 5 MB, which is the limit.' });
    const result = this.parseTokens<T>(text, tokenize(text), options);
    // One missing quote turns all later text inside out, so try again with that string ending on its line.
    const last = result.problems[0]?.token.startOffset ?? -1;
    const suspect = result.tokens.find(
      (token) => token.endLine! > token.startLine! && token.startOffset <= last,
    );
    if (!suspect || !result.tokens.some((token) => token.fault)) return result;
    const retry = this.parseTokens<T>(text, tokenize(text, suspect.startOffset), options);
    return retry.problems.length <= result.problems.length ? retry : result;
  }

  private refuse<T extends AstNode>(
    text: string,
    refusal: JayveeParseResult['refusal'],
  ): JayveeParseResult<T> {
    const result = this.parseTokens<T>(text, tokenize(''));
    return { ...result, refusal, parserErrors: [parserError(refusal!.message, refusal!.token)] };
  }

  private parseTokens<T extends AstNode>(
    text: string,
    lexed: LexerResult,
    options?: ParserOptions,
  ): JayveeParseResult<T> {
    const { tokens } = lexed;
    const refusal = exceededLimit(tokens);
    if (refusal) return this.refuse(text, refusal);
    const recovery = new Recovery(tokens, lexed.hidden);
    // Chevrotain appends an end mark to the list that it gets.
    this.lexer = { definition: this.lexer.definition, tokenize: () => ({ ...lexed, tokens: [...tokens] }) };
    this.tokens = tokens;
    this.recovery = recovery;
    this.frames = [{ rule: options?.rule ?? 'JayveeFile', level: Infinity }];
    this.lists = [];
    const result = super.parse<T>(text, options);
    const problems = recovery.problems.sort((a, b) => a.token.startOffset - b.token.startOffset);
    return {
      ...result,
      parserErrors: problems.map(({ message, token }) => parserError(message, token)),
      tokens,
      problems,
      brokenAt: [...problems.map((problem) => problem.brokenAt), ...recovery.echoes].sort((a, b) => a - b),
      skippedNames: recovery.skippedNames,
    };
  }

  private get cursor(): Cursor {
    return this.wrapper as unknown as Cursor;
  }

  private get index(): number {
    return this.cursor.currIdx + 1;
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1]!;
  }

  override subrule(...[idx, rule, fragment, feature, args]: Arguments<'subrule'>): void {
    if (this.isRecording()) return super.subrule(idx, rule, fragment, feature, args);
    const operator = this.frame.rule === 'Expression' ? this.tokens[this.index - 1]?.image : undefined;
    const level = precedence.get(
      operator === 'with' ? 'replace' : operator === 'else' ? 'if' : (operator ?? ''),
    );
    const depth = this.frames.push({
      rule: (feature as GrammarAST.RuleCall).rule.$refText,
      level: level ?? Infinity,
    });
    try {
      super.subrule(idx, rule, fragment, feature, args);
    } finally {
      this.frames.length = depth - 1;
    }
  }

  override consume(...[idx, tokenType, feature]: Arguments<'consume'>): void {
    if (this.isRecording()) return super.consume(idx, tokenType, feature);
    const { index, frame } = this;
    const token = this.tokens[index];
    if (token?.tokenType !== tokenType) {
      if (this.recovery.mend(index, frame.rule, tokenType.name, frame.opening) === 'assume') {
        if (tokenType.name === '{') frame.opening = this.tokens[index - 1];
        return;
      }
      Object.assign(token!, { tokenType, tokenTypeIdx: tokenType.tokenTypeIdx });
    } else if (token.fault) this.recovery.acceptFaulty(index);
    else if (tokenType.name === '{') frame.opening = token;
    else if (tokenType.name === 'ID' && this.recovery.startsNextStatement(index, frame.rule))
      this.recovery.fail(index, frame.rule, frame.rule === 'Operand' ? undefined : 'ID');
    super.consume(idx, tokenType, feature);
  }

  override alternatives(...[idx, choices]: Arguments<'alternatives'>): void {
    if (this.isRecording()) return super.alternatives(idx, choices);
    const { index, frame } = this;
    if (
      frame.rule === 'Operand' &&
      this.recovery.startsNextStatement(index, 'Operand') &&
      this.tokens[index]!.tokenType.name === 'ID'
    )
      this.recovery.fail(index, 'Operand');
    // Chevrotain only picks. Going on from here keeps its calls off the stack, which deep nesting needs.
    let chosen = 0;
    try {
      super.alternatives(
        idx,
        choices.map((_, position) => ({ ALT: () => (chosen = position) })),
      );
    } catch {
      if (index === this.statementStart) this.strayStatement();
      const isValue = frame.rule === 'PropertyValue';
      this.recovery.fail(index, isValue ? 'Operand' : frame.rule);
    }
    choices[chosen]!.ALT();
  }

  override many(...[idx, callback]: Arguments<'many'>): void {
    if (this.isRecording()) return super.many(idx, callback);
    const { rule, level } = this.frame;
    if (rule === 'Expression') {
      while ((precedence.get(this.tokens[this.index]?.tokenType.name ?? '') ?? Infinity) < level)
        callback.DEF();
    } else if (rule in statementsIn) this.statements(rule, callback.DEF);
    else super.many(idx, callback);
  }

  private statements(list: string, statement: () => unknown): void {
    const outerLists = this.lists;
    this.lists = [...outerLists, list];
    while (!this.recovery.endsList(this.index, list, outerLists)) {
      const start = (this.statementStart = this.index);
      try {
        if (!this.mayStart(list)) this.strayStatement();
        statement();
      } catch (error) {
        if (error !== brokenStatement) throw error;
        const end = this.recovery.resume(start, this.index, list);
        while (this.index < end) this.cursor.consumeToken();
      }
    }
    this.lists = outerLists;
  }

  /** Keeps a misspelt keyword from being read as the first block of a chain. */
  private mayStart(list: string): boolean {
    const token = this.tokens[this.index]!;
    const following = this.tokens[this.index + 1];
    if (token.tokenType.name !== 'ID') return list !== 'PropertyBody' || following?.image === ':';
    if (statementAt(this.tokens, this.index) === 'assignment') return statementsIn[list]!.has('assignment');
    return (
      following?.tokenType.name !== 'ID' || following.startLine !== token.endLine || list === 'PropertyBody'
    );
  }

  private strayStatement(): never {
    this.recovery.stray(this.index, this.lists.at(-1)!);
    throw brokenStatement;
  }
}

function parserError(message: string, token: Token | undefined): ParseResult['parserErrors'][number] {
  const context = { ruleStack: [], ruleOccurrenceStack: [] };
  return { name: 'SyntaxError', message, token: token!, resyncedTokens: [], context };
}
