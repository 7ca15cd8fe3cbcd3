import { joiningWords, leadingWords, prefixOperators, prefixWords, reservedWords } from './words.ts';

const kinds = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const operandEnds = kinds('ID NUMBER STRING COLUMN REGEX ROW ) ] true false value');
const operandComes = new Set([
  ...kinds(': ( [ , . pow root * / % + - < <= > >= in matches == != xor and or replace with if else'),
  ...prefixOperators,
]);
export const operandComesAfter = (kind: string): boolean => operandComes.has(kind);

const regexComes = kinds(': ( [ , matches replace else');
const statementComes = kinds('; { }');
const neverStartsOperand = kinds('and or xor pow root oftype from to block pipeline valuetype constraint');
const afterBuiltin = kinds('blocktype iotype constrainttype');
const cellParts: Record<string, number> = { cell: 2, range: 4, row: 1, column: 1 };

const nextToken = /(?:\s+|\/\/[^\n\r]*|\/\*[^]*?\*\/)*(\w+|->|[^]|)/y;
const isWord = (token: string): boolean => /^[A-Za-z_]/.test(token);

/**
 * Follows the tokens of one text and says what a word, dot, slash or star is at its place.
 * A kind is a terminal's name or the keyword itself.
 */
export class TokenKinds {
  private readonly text: string;
  private previous = ';';
  private beforePrevious = ';';
  /** The previous token completed an operand, so an infix operator may come. */
  private afterOperand = false;
  /** Inside a list of plain names: the braces of `use` or `pipe`, or type arguments. */
  private namesUntil: '}' | '>' | undefined;
  private readonly braces: ('body' | 'row' | 'constraints')[] = [];
  private head = '';
  private cellPartsLeft = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** In `B12`, the letters and the digits are two tokens. */
  get inCell(): boolean {
    return this.cellPartsLeft > 0;
  }

  get regexMayStart(): boolean {
    return regexComes.has(this.previous);
  }

  ofWord(word: string, end: number, startsLine: boolean): string {
    if (reservedWords.has(word)) return word;
    if (joiningWords.has(word)) return this.afterOperand ? word : 'ID';
    if (leadingWords.has(word)) return this.leads(word, end, startsLine) ? word : 'ID';
    if (afterBuiltin.has(word))
      return this.previous === 'builtin' || this.previous === 'composite' ? word : 'ID';
    if (word === 'constraints')
      return this.previous === '{' && this.braces.at(-1) === 'constraints' ? word : 'ID';
    if (word === 'value') {
      const [next] = this.peek(end);
      return this.operandComes && next !== ':' && next !== 'on' ? word : 'ID';
    }
    return prefixWords.has(word) && this.operandComes && this.operandAt(end) ? word : 'ID';
  }

  ofDot(end: number): string {
    if (this.previous !== 'ID' && this.previous !== 'value') return '.';
    const [next, after] = this.peek(end);
    const isName = isWord(next) && !reservedWords.has(next) && this.peek(after)[0] !== '(';
    return isName && !(prefixWords.has(next) && this.operandAt(after)) ? 'MEMBER_DOT' : '.';
  }

  /** To be told of every token but comments, in order. */
  advance(kind: string): void {
    const { previous } = this;
    const isCellPart = this.inCell && (kind === 'ID' || kind === 'ROW' || kind === '*');
    this.afterOperand = isCellPart || operandEnds.has(kind);
    if (isCellPart) this.cellPartsLeft--;
    else if (kind !== ':' || this.cellPartsLeft !== 2) this.cellPartsLeft = cellParts[kind] ?? 0;

    if (kind === this.namesUntil || kind === 'block' || kind === 'pipeline') this.namesUntil = undefined;
    if (kind === '{') {
      if (previous === 'use' || previous === 'pipe') this.namesUntil = '}';
      else if (this.namesUntil === '>') this.namesUntil = undefined;
      const listsConstraints = this.head === 'valuetype';
      this.braces.push(
        operandComes.has(previous) && previous !== '>' ? 'row' : listsConstraints ? 'constraints' : 'body',
      );
    } else if (kind === '}') this.afterOperand = this.braces.pop() === 'row';
    else if (kind === '<' && previous === 'ID' && /^(oftype|on|valuetype)$/.test(this.beforePrevious))
      this.namesUntil = '>';
    else if (kind === ';' && this.namesUntil === '>') this.namesUntil = undefined;

    if (kind === 'valuetype') this.head = kind;
    else if (statementComes.has(kind)) this.head = '';
    this.beforePrevious = previous;
    this.previous = kind;
  }

  get operandComes(): boolean {
    return operandComes.has(this.previous) && !this.namesUntil && !this.inCell;
  }

  private leads(word: string, end: number, startsLine: boolean): boolean {
    if (this.namesUntil) return false;
    const [next, after] = this.peek(end);
    const [third] = this.peek(after);
    if (this.previous === 'publish') return next !== ';' && !(next === 'as' && isWord(third));
    if (statementComes.has(this.previous)) return word === 'pipe' ? next === '{' : !/^(->|[:.])$/.test(next);
    // Below a half-typed statement, a line that can only be a new one still starts one.
    const isNamed = isWord(next) && !joiningWords.has(next) && !reservedWords.has(next);
    return startsLine && (isNamed || (word === 'builtin' && next === 'valuetype'));
  }

  private operandAt(offset: number): boolean {
    const [next, after] = this.peek(offset);
    if (!joiningWords.has(next)) return startsOperand(next);
    const [third] = this.peek(after);
    return !startsOperand(third) && third !== '/';
  }

  private peek(offset: number): [token: string, end: number] {
    nextToken.lastIndex = offset;
    return [nextToken.exec(this.text)![1]!, nextToken.lastIndex];
  }
}

const startsOperand = (token: string): boolean => /^[\w"'`([{]/.test(token) && !neverStartsOperand.has(token);
