// Colours come from a small tokenizer of their own, so that they never wait for the language server.
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tagHighlighter, tags } from '@lezer/highlight';

const words = (list: string): Set<string> => new Set(list.split(' '));

const KEYWORDS = words(
  'pipeline block pipe oftype from to requires range cell row column valuetype constraint constrainttype ' +
    'transform on value builtin composite blocktype iotype input output property use publish as true false ' +
    'invalid missing and or xor not pow root sqrt floor ceil round matches in replace with if else ' +
    'lowercase uppercase lengthof asText asInteger asDecimal asBoolean',
);
const BEFORE_TYPE = words('oftype on < blocktype valuetype iotype constrainttype');
const BEFORE_NAME = words('pipeline block constraint transform property requires -> .');
const BEFORE_REGEX = words(': ( [ , matches replace else');
const BEFORE_STATEMENT = words('; { } ,');

const REGEX =
  /^\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\\[])+?\/(?=\s*(?:[;)\],}]|[=!]=|\/[/*]|$|(?:with|and|or|xor|if|else|replace)\b))/;

interface TokenizerState {
  /** What ends the string or comment that runs on from an earlier line. */
  closer?: string;
  /** The last token that is no comment. */
  previous: string;
}

function readToCloser(stream: StringStream, state: TokenizerState, closer: string): string {
  const closed = stream.skipTo(closer) && stream.match(closer);
  if (!closed) stream.skipToEnd();
  state.closer = closed ? undefined : closer;
  if (closer === '*/') return 'comment';
  state.previous = '"';
  return 'string';
}

function styleOfWord(stream: StringStream, previous: string): string | null {
  const word = stream.current();
  if (BEFORE_TYPE.has(previous)) return 'typeName';
  if (BEFORE_NAME.has(previous) || stream.match(/^\s*(?:->|oftype\b)/, false)) return null;
  if (BEFORE_STATEMENT.has(previous) && stream.match(/^\s*:/, false)) return null;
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
  if (stream.match(/^["']/)) return readToCloser(stream, state, stream.current());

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
  state.previous = style === null && /^\w/.test(stream.current()) ? 'a name' : stream.current();
  return style;
}

const jayvee = StreamLanguage.define<TokenizerState>({
  name: 'jayvee',
  startState: () => ({ previous: ';' }),
  token,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', '"', "'"], before: ')]};,' },
    indentOnInput: /^\s*[}\]]$/,
  },
});

export const highlighting: Extension = [
  jayvee,
  syntaxHighlighting(
    tagHighlighter([
      { tag: tags.keyword, class: 'jv-keyword' },
      { tag: tags.typeName, class: 'jv-type' },
      { tag: [tags.string, tags.regexp], class: 'jv-string' },
      { tag: tags.operator, class: 'jv-arrow' },
      { tag: tags.number, class: 'jv-number' },
      { tag: tags.comment, class: 'jv-comment' },
    ]),
  ),
];
