import type * as ast from '../../generated/ast.ts';
import { regexFault } from '../../grammar/regex-literal.ts';
import { tokenize } from '../../grammar/lexer.ts';
import { parseSource } from '../../sources/parse-source.ts';
import { ChangeRefused } from '../change.ts';

const head = 'constraint C on text: ';

/** Where the source starts in the text that `parseExpression` has read. */
export const expressionOffset = head.length;

/** Reads what a user entered as one expression, and refuses anything that would reach beyond it. */
export function parseExpression(source: string): ast.Expression {
  if (source.trim() === '') throw new ChangeRefused('The expression is empty.');
  const text = `${head}${source};`;
  const { ast: file, parsed } = parseSource(text, undefined, 'file');
  const end = parsed.tokens.find((token) => token.image === ';');
  if (!end && !parsed.refusal && tokenize(text).hidden.at(-1)?.image.startsWith('//')) {
    throw new ChangeRefused('An expression cannot end in a // comment.');
  }
  if (end && end.startOffset < text.length - 1)
    throw new ChangeRefused('An expression cannot hold a semicolon.');
  const [problem] = parsed.parserErrors;
  if (problem) throw new ChangeRefused(`"${source.trim()}" is not a whole expression. ${problem.message}`);
  return (file.elements[0] as ast.ConstraintDefinition).expression as ast.Expression;
}

/** The checked source of an expression, with the file's line ends. */
export function expressionSource(source: string, lineEnd: string): string {
  const trimmed = source.trim();
  parseExpression(trimmed);
  return trimmed.replace(/"{3}[^]*?"{3,}|"[^"]*"|'[^']*'|`[^`]*`|\r\n?|\n/g, (found) =>
    /^["'`]/.test(found) ? found : lineEnd,
  );
}

export function regexLiteral(source: string): string {
  if (source === '') throw new ChangeRefused('The pattern is empty.');
  if (/[\r\n]/.test(source))
    throw new ChangeRefused('A pattern must stand on one line. Write a line break as \\n.');
  const fault = regexFault(source);
  if (fault) throw new ChangeRefused(`The pattern cannot be read: ${fault}.`);
  const literal = `/${source}/`;
  if (tokenize(`: ${literal};`).tokens[1]?.image === literal && source.isWellFormed()) return literal;
  throw new ChangeRefused('A slash would end this pattern early. Write it as \\/.');
}
