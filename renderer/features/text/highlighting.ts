// Colours come from a small tokenizer of their own, so that they never wait for the language server.
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tagHighlighter, tags } from '@lezer/highlight';
import { callFunctions, prefixFunctions } from '../../../language/functions/functions.ts';
import { summariesByName } from '../../../language/functions/summaries.ts';

const words = (list: string): Set<string> => new Set(list.split(' '));

const KEYWORDS = words(
  'pipeline block pipe oftype from to requires range cell row column valuetype constraint constrainttype ' +
    'transform on value builtin composite blocktype iotype input output property use publish as true false ' +
    'invalid missing and or xor not pow root matches in replace with if else',
);
const BEFORE_TYPE = words('oftype on < blocktype valuetype iotype constrainttype');
const BEFORE_NAME = words('pipeline block constraint transform property requires -> .');
const BEFORE_REGEX = words(': ( [ , matches replace else');
/** What `previous` is at the end of an operand, where `if (` starts a condition and not a call. */
const OPERAND_ENDS = new Set(['a name', '"', ')', ']', 'value', 'true', 'false']);
const BEFORE_STATEMENT = words('; { } ,');

const REGEX =
  /^\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\\[])+?\/(?=\s*(?:[;)\],}]|[=!]=|\/[/*]|$|(?:with|and|or|xor|if|else|replace)\b))/;

interface TokenizerState {
  /** What ends the string, column or comment that runs on from an earlier line. */
  closer?: string;
  /** The last token that is no comment. */
  previous: string;
}

function readToCloser(stream: StringStream, state: TokenizerState, closer: string): string {
  const closed = stream.skipTo(closer) && stream.match(closer);
  if (!closed) stream.skipToEnd();
  else if (closer === '"""') stream.eatWhile('"');
  // A column seldom spans lines, so one that is half typed must not colour the rest of the file.
  const isHalfTyped = closer === '`' && (state.closer !== undefined || /[;,)}]\s*$/.test(stream.current()));
  state.closer = closed || isHalfTyped ? undefined : closer;
  if (closer === '*/') return 'comment';
  state.previous = '"';
  return closer === '`' ? 'labelName' : 'string';
}

function styleOfWord(stream: StringStream, previous: string): string | null {
  const word = stream.current();
  if (BEFORE_TYPE.has(previous)) return 'typeName';
  if (BEFORE_NAME.has(previous) || stream.match(/^\s*(?:->|oftype\b)/, false)) return null;
  if (BEFORE_STATEMENT.has(previous) && stream.match(/^\s*:/, false)) return null;
  const isKnown = callFunctions.has(word) || summariesByName.has(word);
  const isCall = isKnown && !OPERAND_ENDS.has(previous) && stream.match(/^\s*\(/, false);
  if (isCall || prefixFunctions.has(word)) return 'macroName';
  return KEYWORDS.has(word) ? 'keyword' : null;
}

function token(stream: StringStream, state: TokenizerState): string | null {
  if (state.closer) return readToCloser(stream, state, state.closer);
  if (stream.eatSpace()) return null;
  if (stream.match('//')) {
    stream.skipToEnd();
    return 'comment';
  }
  if (stream.match('/*')) return readToCloser(stream, state, '*/');
  if (stream.match(/^(?:"""|["'`])/)) return readToCloser(stream, state, stream.current());

  const { previous } = state;
  let style: string | null = null;
  if (BEFORE_REGEX.has(previous) && stream.match(REGEX)) style = 'regexp';
  else if (stream.match(/^\d+(?:\.\d+)?/)) style = 'number';
  else if (stream.match(/^\w+/)) style = styleOfWord(stream, previous);
  else if (stream.match('->')) style = 'operator';
  else if (!stream.match(/^(?:<=|<(?!\w+\s*[,>]))/)) stream.next();
  else {
    // A comparison, after which no type follows.
    state.previous = '<=';
    return null;
  }
  const isOperand =
    style === 'number' || style === 'regexp' || (style === null && /^\w/.test(stream.current()));
  state.previous = isOperand ? 'a name' : stream.current();
  return style;
}

const jayvee = StreamLanguage.define<TokenizerState>({
  name: 'jayvee',
  startState: () => ({ previous: ';' }),
  token,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', '"', "'", '`'], before: ')]};,' },
    indentOnInput: /^\s*[}\]]$/,
  },
});

export const highlighting: Extension = [
  jayvee,
  syntaxHighlighting(
    tagHighlighter([
      { tag: tags.keyword, class: 'jv-keyword' },
      { tag: tags.macroName, class: 'jv-function' },
      { tag: tags.labelName, class: 'jv-column' },
      { tag: tags.typeName, class: 'jv-type' },
      { tag: [tags.string, tags.regexp], class: 'jv-string' },
      { tag: tags.operator, class: 'jv-arrow' },
      { tag: tags.number, class: 'jv-number' },
      { tag: tags.comment, class: 'jv-comment' },
    ]),
  ),
];
