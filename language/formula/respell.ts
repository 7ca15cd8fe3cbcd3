// From what the formula box takes (plain names of columns, a spreadsheet's spelling) to what the text holds.
import { ChangeRefused, type TextEdit } from '../edit/change.ts';
import { callFunctions } from '../functions/functions.ts';
import { summariesByName } from '../functions/summaries.ts';
import { functionNameFor } from '../functions/unknown-function.ts';
import { maxNesting, nestedTooDeep } from '../grammar/limits.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { numberLiteral, stringLiteral } from '../print/literals.ts';
import { typedTokens, type FormulaProblem, type KnownNames, type TypedToken } from './typed-tokens.ts';

const symbols: Readonly<Record<string, string>> = {
  '=': '==',
  '<>': '!=',
  '^': 'pow',
  '&&': 'and',
  '||': 'or',
};

/** Plain advice for what people bring along from other languages. */
const strangers: Readonly<Record<string, string>> = {
  '|': 'To allow either, write or.',
  '!': 'To turn true into false, write not.',
  '{': 'A formula has no braces. A list is written as [1, 2, 3].',
  '}': 'A formula has no braces. A list is written as [1, 2, 3].',
};

/** What a spreadsheet has as a function, and we as an operator. */
const infixCalls: Readonly<Record<string, string>> = { and: 'and', or: 'or', xor: 'xor', power: 'pow' };

/** What binds less tightly than `&`. */
const looserThanJoining = /^([=<>]|[=!<>]=|<>|&&|\|\||in|matches|and|or|xor|replace|with|if|else)$/;

/** A token, or a bracket with all up to its partner. */
interface Item {
  first: TypedToken;
  last: TypedToken;
  /** Of a bracket: what stands between its commas. */
  parts?: Item[][];
  separators?: TypedToken[];
}

class Mistake extends Error {
  readonly problem: FormulaProblem;

  constructor({ from, to }: { from: number; to: number }, message: string) {
    super(message);
    this.problem = { from, to, message };
  }
}

/** The edits that turn a typed formula into ours. They are sorted. */
export function respelling(formula: string, known: KnownNames): TextEdit[] | FormulaProblem {
  const typed = typedTokens(formula, known);
  if (!Array.isArray(typed)) return typed;
  const last = typed.at(-1);
  if (last?.text.startsWith('//') && last.kind === 'comment')
    return { from: last.from, to: last.to, message: 'A formula cannot end in a // comment.' };
  const written = withDecimalCommas(typed.filter(({ kind }) => kind !== 'comment'));
  const tokens = withNumberedColumns(known.isTotal ? withSummedYears(written, known) : written, known);
  const respeller = new Respeller(formula, tokens);
  try {
    return respeller.edits();
  } catch (error) {
    if (error instanceof Mistake) return error.problem;
    throw error;
  }
}

const isSymbol = (token: TypedToken | undefined, text: string): boolean =>
  token?.kind === 'symbol' && token.text === text;

/** Where semicolons part the values, `1,5` is one number. */
function withDecimalCommas(tokens: TypedToken[]): TypedToken[] {
  if (!tokens.some((token) => isSymbol(token, ';'))) return tokens;
  const joined: TypedToken[] = [];
  for (const token of tokens) {
    const [whole, comma] = [joined.at(-2), joined.at(-1)];
    const isFraction = token.kind === 'number' && isSymbol(comma, ',') && whole?.kind === 'number';
    if (isFraction && whole.to + 1 === token.from && /^\d+$/.test(whole.text + token.text))
      joined.splice(-2, 2, { ...whole, text: `${whole.text}.${token.text}`, to: token.to });
    else joined.push(token);
  }
  return joined;
}

/** `1960 >= 5000000` would be the same for every row, so it means the column of that year. */
function withNumberedColumns(tokens: TypedToken[], { columns }: KnownNames): TypedToken[] {
  const settlesIt = ({ kind, text }: TypedToken): boolean =>
    kind === 'column' || (kind === 'function' && (text === 'date' || !!callFunctions.get(text)?.needs));
  if (tokens.length === 1 || tokens.some(settlesIt)) return tokens;
  return tokens.map((token) =>
    token.kind === 'number' && columns?.has(token.text) ? { ...token, kind: 'column' } : token,
  );
}

const isSummary = (token: TypedToken | undefined): boolean =>
  token?.kind === 'function' && summariesByName.has(token.text);

/** Nobody means to add up the number 1960, also where the text does not tell that there is such a column. */
function withSummedYears(tokens: TypedToken[], { columns }: KnownNames): TypedToken[] {
  return tokens.map((token, index) => {
    const isOperand = isSummary(tokens[index - 2]) && /^[),;]$/.test(tokens[index + 1]?.text ?? '');
    const isColumn = token.kind === 'number' && isOperand && (columns?.has(token.text) ?? token.text !== '1');
    return isColumn ? { ...token, kind: 'column' } : token;
  });
}

class Respeller {
  private readonly formula: string;
  private readonly tokens: TypedToken[];
  private index = 0;
  /** What each token becomes, and what is put round it. */
  private readonly changed = new Map<TypedToken, string>();
  private readonly before = new Map<TypedToken, string>();
  private readonly after = new Map<TypedToken, string>();
  /** These go with the spaces before them. */
  private readonly tight = new Set<TypedToken>();

  constructor(formula: string, tokens: TypedToken[]) {
    this.formula = formula;
    this.tokens = tokens;
  }

  edits(): TextEdit[] {
    const { formula, tokens } = this;
    if (isSymbol(tokens[0], '=')) this.changed.set(tokens[this.index++]!, '');
    const items = this.readItems(0);
    if (this.index < tokens.length) throw this.stray(this.index);
    this.respell(items);
    return tokens.flatMap((token, index) => {
      const typed = formula.slice(token.from, token.to);
      const own = this.changed.get(token) ?? this.spellingOf(token, typed);
      const insert = (this.before.get(token) ?? '') + own + (this.after.get(token) ?? '');
      const previous = tokens[index - 1]?.to ?? 0;
      const isTight = this.tight.has(token) && /^ *$/.test(formula.slice(previous, token.from));
      return insert === typed ? [] : { from: isTight ? previous : token.from, to: token.to, insert };
    });
  }

  private readItems(depth: number): Item[] {
    const items: Item[] = [];
    for (let first; (first = this.tokens[this.index]);) {
      if (first.kind === 'symbol' && /^[,;)\]]$/.test(first.text)) break;
      this.index++;
      const opens = first.kind === 'symbol' && /^[([]$/.test(first.text);
      items.push(opens ? this.readBracket(first, depth + 1) : { first, last: first });
    }
    return items;
  }

  private readBracket(first: TypedToken, depth: number): Item {
    if (depth > maxNesting) throw new Mistake(first, nestedTooDeep);
    const closing = first.text === '(' ? ')' : ']';
    const parts = [this.readItems(depth)];
    const separators: TypedToken[] = [];
    for (;;) {
      const last = this.tokens[this.index++];
      if (isSymbol(last, closing)) return { first, last: last!, parts, separators };
      if (!last || /[)\]]/.test(last.text))
        throw new Mistake(first, `This ${first.text} needs its closing ${closing}.`);
      separators.push(last);
      parts.push(this.readItems(depth));
    }
  }

  private stray(index: number): Mistake {
    const token = this.tokens[index]!;
    if (token.text === ';') return new Mistake(token, 'A semicolon can only part the values of a function.');
    if (token.text !== ',') return new Mistake(token, `This ${token.text} closes nothing.`);
    const groupsDigits = /^\d{3}$/.test(this.tokens[index + 1]?.text ?? '');
    return new Mistake(
      token,
      groupsDigits
        ? 'Write a number without commas, as in 1000000. A decimal has a point, as in 1.5.'
        : 'Write a decimal number with a point, as in 1.5.',
    );
  }

  /** From the inside out, so that what is put round an item goes round what is there already. */
  private respell(items: Item[], isOperand = false): void {
    for (const [index, item] of items.entries()) {
      const name = items[index - 1]?.first;
      const isOperator = name?.kind === 'function' && Object.hasOwn(infixCalls, name.text.toLowerCase());
      for (const part of item.parts ?? []) this.respell(part, isOperator);
      for (const separator of item.separators ?? []) this.changed.set(separator, ',');
      if (isSummary(name) && item.parts) this.asSummary(name!, item.parts);
      if (isOperator && item.parts) this.asOperator(name, item, items.length === 2 && !isOperand);
    }
    let run: Item[] = [];
    for (const item of [...items, undefined]) {
      const { kind, text = '' } = item?.first ?? {};
      if (item && !((kind === 'symbol' || kind === 'word') && looserThanJoining.test(text))) run.push(item);
      else {
        this.asConcat(run);
        run = [];
      }
    }
  }

  /** `MAX(a; b)` is no summary but `greatest`, and SQL's `COUNT(*)` is `count()`. */
  private asSummary(name: TypedToken, [operand, second]: Item[][]): void {
    if (second) this.changed.set(name, functionNameFor(name.text) ?? name.text);
    else if (name.text === 'count' && operand?.length === 1 && isSymbol(operand[0]!.first, '*'))
      this.changed.set(operand[0]!.first, '');
  }

  /** `AND(a; b)` becomes `(a and b)`. */
  private asOperator(name: TypedToken, { first, last, parts, separators }: Item, standsAlone: boolean): void {
    const operator = infixCalls[name.text.toLowerCase()]!;
    if (operator === 'pow' && parts!.length !== 2) throw new Mistake(name, 'A power is written as 2 ^ 3.');
    this.changed.set(name, '');
    if (standsAlone) for (const bracket of [first, last]) this.changed.set(bracket, '');
    for (const separator of separators!) {
      this.changed.set(separator, this.spaced(` ${operator}`, separator));
      this.tight.add(separator);
    }
    for (const part of parts!) {
      const isLooser = ({ first: { kind, text } }: Item): boolean =>
        operator === 'pow'
          ? kind === 'symbol' && text !== '('
          : /^(word|symbol)$/.test(kind) && /^(and|or|xor|replace|if|&&|\|\|)$/.test(text);
      if (part.length > 1 && part.some(isLooser)) this.wrap(part, '(', ')');
    }
  }

  /** `a & b` becomes `concat(a, b)`. */
  private asConcat(run: Item[]): void {
    const joints = run.map(({ first }) => first).filter((token) => isSymbol(token, '&'));
    if (joints.length === 0) return;
    const dangling = joints.find((joint) => joint === run[0]!.first || joint === run.at(-1)!.first);
    if (dangling) throw new Mistake(dangling, '& needs a value on each side.');
    for (const joint of joints) {
      this.changed.set(joint, this.spaced(',', joint));
      this.tight.add(joint);
    }
    this.wrap(run, 'concat(', ')');
  }

  private wrap(items: Item[], opening: string, closing: string): void {
    const [{ first }, { last }] = [items[0]!, items.at(-1)!];
    this.before.set(first, opening + (this.before.get(first) ?? ''));
    this.after.set(last, (this.after.get(last) ?? '') + closing);
  }

  private spaced(text: string, token: TypedToken): string {
    return /\s/.test(this.formula[token.to] ?? ' ') ? text : `${text} `;
  }

  private spellingOf(token: TypedToken, typed: string): string {
    const { kind, text } = token;
    if (kind === 'column') return quotedColumn(text);
    if (kind === 'number')
      return /^\d+(\.\d+)?$/.test(text) ? text : this.written(token, () => numberLiteral(Number(text)));
    if (kind === 'text') return this.textOf(token);
    if (kind !== 'symbol') return kind === 'other' ? typed : text;
    if (Object.hasOwn(strangers, text)) throw new Mistake(token, strangers[text]!);
    const ours = Object.hasOwn(symbols, text) ? symbols[text]! : text;
    if (!/\w/.test(ours)) return ours;
    return (/\s/.test(this.formula[token.from - 1] ?? ' ') ? '' : ' ') + this.spaced(ours, token);
  }

  /** A spreadsheet writes a quote inside a text twice, and a word processor curls the quotes. */
  private textOf(token: TypedToken): string {
    const { text } = token;
    if (/^("[^"]*"|'[^']*')$/.test(text)) return text;
    if (text.length < 2 || !/^[“„].*[“”"]$|^".*"$/s.test(text))
      throw new Mistake(token, `This text is never closed. Put ${text[0]} at its end.`);
    return this.written(token, () => stringLiteral(text.slice(1, -1).replaceAll('""', '"')));
  }

  private written(token: TypedToken, write: () => string): string {
    try {
      return write();
    } catch (error) {
      throw error instanceof ChangeRefused ? new Mistake(token, error.message) : error;
    }
  }
}
