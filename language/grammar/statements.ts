import type { Token } from './lexer.ts';

const definitions = ['valuetype', 'constraint', 'transform'];

/** For each rule with a list of statements: what those start with. `chain` and `assignment` start with a name. */
export const statementsIn: Record<string, ReadonlySet<string>> = {
  JayveeFile: new Set(['use', 'publish', 'pipeline', 'builtin', 'composite', ...definitions]),
  Pipeline: new Set(['block', 'chain', 'pipe', ...definitions]),
  BlockTypeDefinition: new Set(['input', 'output', 'property', 'block', 'chain', 'transform']),
  ConstraintTypeDefinition: new Set(['property']),
  PropertyBody: new Set(['assignment']),
  TransformDefinition: new Set(['from', 'to', 'assignment']),
  ValueTypeDefinition: new Set(['property', 'rule']),
};

const leading = new Set(Object.values(statementsIn).flatMap((starts) => [...starts]));

/** The kind of statement that plainly starts at this token, if one does. */
export function statementAt(tokens: Token[], index: number): string | undefined {
  const [kind, second, third] = [0, 1, 2].map((ahead) => tokens[index + ahead]?.tokenType.name);
  if (kind === 'ID' && second === 'MEMBER_DOT')
    return tokens[index + 3]?.image === '->' ? 'chain' : undefined;
  if (kind === 'ID') return second === '->' ? 'chain' : second === ':' ? 'assignment' : undefined;
  if (!kind || !leading.has(kind) || second === ':' || second === '->') return undefined;
  if ((kind === 'from' || kind === 'to') && second === 'STRING') return undefined;
  return kind === 'constraint' && third === ':' ? 'rule' : kind;
}

export const startsLine = (tokens: Token[], index: number): boolean =>
  tokens[index - 1]?.endLine !== tokens[index]?.startLine;

interface BrokenStatement {
  start: number;
  stop: number;
  /** The rule whose list of statements it stands in. */
  list: string;
  /** Its own `{` is missing. */
  lacksOpening: boolean;
  /** A `}` is missing somewhere in the text. */
  lacksClosing: boolean;
}

/**
 * Where to go on after the statement that starts at `start` broke at `stop`: behind its own `;` or `}`,
 * or at the next statement, whichever comes first.
 */
export function endOfBrokenStatement(
  tokens: Token[],
  { start, stop, list, lacksOpening, lacksClosing }: BrokenStatement,
): number {
  let depth = lacksOpening ? 1 : 0;
  /** The brackets and parentheses that are open, by what closes them. */
  const open: string[] = [];
  for (let index = start; index < tokens.length; index++) {
    const kind = tokens[index]!.tokenType.name;
    const mayEnd = index >= stop && index > start;
    if (mayEnd && (startsLine(tokens, index) || (depth === 0 && kind !== 'ID'))) {
      const statement = statementAt(tokens, index);
      const isInner = statement === 'assignment' || !statementsIn[list]!.has(statement ?? '');
      const ends =
        statement === 'pipeline' || (depth === 0 ? statement : !isInner && !holdsStatements(tokens, start));
      if (ends) return index;
    }
    if (kind === '{') depth++;
    else if (kind === '}') {
      if (depth === 0) return Math.max(index, start + 1);
      const following = tokens[index + 1]?.tokenType.name;
      if (--depth === 0 && index >= stop && following !== ';' && following !== 'from') return index + 1;
    } else if (kind === '[' || kind === '(') open.push(kind === '[' ? ']' : ')');
    else if (kind === open.at(-1)) open.pop();
    else if (
      kind === ';' &&
      depth > 0 &&
      lacksClosing &&
      list === 'PropertyBody' &&
      endsNamedList(tokens, index)
    )
      return index + 1;
    else if (kind === ';' && depth === 0 && index >= stop) {
      // It may stand in place of a comma.
      const end = open.length > 0 ? closingBracket(tokens, index, open.at(-1)!) : undefined;
      if (end === undefined) return index + 1;
      index = end - 1;
    }
  }
  return tokens.length;
}

/** Whether this is a `;` behind the last entry of a named list, and not one in place of a comma. */
export const endsNamedList = (tokens: Token[], index: number): boolean =>
  tokens[index]?.image === ';' && tokens[index + 1]?.tokenType.name !== 'STRING';

/** The `]` or `)` that closes an open list or call, if it comes before anything else starts. */
export function closingBracket(tokens: Token[], from: number, closing: string): number | undefined {
  let depth = 0;
  for (let index = from; index < tokens.length; index++) {
    const kind = tokens[index]!.tokenType.name;
    if (kind === closing && depth === 0) return index;
    if (kind === '[' || kind === '(') depth++;
    else if (kind === ']' || kind === ')') depth--;
    if (depth < 0 || kind === '{' || kind === '}' || statementAt(tokens, index)) break;
  }
  return undefined;
}

/** A pipeline or composite whose first line is broken: the definitions in its braces are its own. */
function holdsStatements(tokens: Token[], start: number): boolean {
  return !/^(block|transform|valuetype|constraint|pipe|use)$/.test(tokens[start]!.tokenType.name);
}

/** Keeps a misspelt keyword from being read as the first block of a chain. */
export function mayStartStatement(tokens: Token[], index: number, list: string): boolean {
  const [token, following] = [tokens[index]!, tokens[index + 1]];
  const isName = token.tokenType.name === 'ID';
  if (list === 'PropertyBody') return isName || following?.image === ':';
  if (token.tokenType.name === 'publish') return list === 'JayveeFile';
  if (!isName) return list !== 'ConstraintTypeDefinition' || token.image === 'property';
  if (following?.image === ':') return statementsIn[list]!.has('assignment');
  const lacksKeyword =
    /^(ID|oftype|on|from|\{)$/.test(following?.tokenType.name ?? '') && !startsLine(tokens, index + 1);
  return list !== 'ConstraintTypeDefinition' && !lacksKeyword;
}
