import { describe, expect, it } from 'vitest';
import { writtenLines } from '../edit/text/written-lines.ts';
import { parse } from '../parse.ts';
import { render } from '../print/layout.ts';
import { stringLiteral } from '../print/literals.ts';
import { defaultStyle, styleOf } from '../print/style.ts';
import { jayveeServices } from '../services.ts';
import { parseText } from './parser.ts';
import { quotedColumn } from './quoting.ts';

function statementIn(text) {
  const { value, problems } = parseText(text, jayveeServices());
  expect(problems.map(({ message }) => message)).toEqual([]);
  return value.elements[0];
}
const expressionOf = (source) => statementIn(`transform T { r: ${source}; }`).assignments[0].expression;

/** A call as `name[…]`, an operator as `(operator …)`. */
function shape(node) {
  if (node.$type === 'FunctionCall') return `${node.name}[${node.arguments.map(shape).join(' ')}]`;
  const { operand, left, right, whenTrue, condition, whenFalse } = node;
  const parts = [operand, left, right, whenTrue, condition, whenFalse].filter(Boolean).map(shape);
  if (parts.length > 0) return `(${node.operator ?? 'if'} ${parts.join(' ')})`;
  return node.target?.$refText ?? node.value ?? node.$type;
}

describe('a word before parentheses', () => {
  it.each([
    ['round x', '(round x)'],
    ['round(x)', '(round x)'],
    ['round (x) * 2', '(* (round x) 2)'],
    ['uppercase(x)', '(uppercase x)'],
    ['lengthof([1, 2])', '(lengthof CollectionLiteral)'],
    ['round(least(a, b))', '(round least[a b])'],
    ['a if (c) else b', '(if a c b)'],
    ['a if(c) else(b)', '(if a c b)'],
    ['uppercase if (c) else b', '(if uppercase c b)'],
    ['a and(b)', '(and a b)'],
    ['date + left', '(+ date left)'],
    ['round(x, 2)', 'round[x 2]'],
    ['round /* ( */ (x, 2) * 2', '(* round[x 2] 2)'],
    ['round()', 'round[]'],
    ['uppercase(a, b)', 'uppercase[a b]'],
    ['today()', 'today[]'],
    ['value(x)', 'value[x]'],
    ['and(a, b)', 'and[a b]'],
    ['-date(1, 2, 3)', '(- date[1 2 3])'],
    ['if(c, a, b)', 'if[c a b]'],
    ['not if(c, a, b)', '(not if[c a b])'],
    ['lengthof uppercase if(c, a, b)', '(lengthof (uppercase if[c a b]))'],
    ['if(a, b, c) if if(d, e, f) else if(g, h, i)', '(if if[a b c] if[d e f] if[g h i])'],
    ['uppercase `a`', '(uppercase ColumnReference)'],
    ['r . trim(x)', '(. r trim[x])'],
    ['extract(t, /(a,b)/) / 2', '(/ extract[t RegexLiteral] 2)'],
  ])('%s', (source, expected) => expect(shape(expressionOf(source))).toBe(expected));
});

it.each([
  ['Rain (mm)', '`Rain (mm)`'],
  ['`a`b', '```a``b`'],
  ['', '``'],
  ['"a\\n"; // \n}', '`"a\\n"; // \n}`'],
  ['a\r\nb', '`a\r\r\nb`'],
])('writes the column %j in backticks, and reads it back', (name, source) => {
  expect(quotedColumn(name)).toBe(source);
  expect(expressionOf(source)).toMatchObject({ $type: 'ColumnReference', name });
});

it('takes `{}` as a row only where it is the whole expression of a transform', () => {
  expect(['{}', '({})'].map((source) => expressionOf(source).$type)).toEqual(['RowLiteral', 'RowLiteral']);
  expect(expressionOf('[{}]').elements[0].$type).toBe('NamedList');
  const [none, some] = statementIn('constraint C oftype T { a: {}; b: { "x": requires X, "y": 1, }; }').body
    .properties;
  expect(none.value).toMatchObject({ $type: 'NamedList', entries: [] });
  expect(some.value.entries.map(({ name, value }) => [name, value.$type])).toEqual([
    ['x', 'RuntimeParameter'],
    ['y', 'NumberLiteral'],
  ]);
});

describe('a raw text', () => {
  it.each([
    [String.raw`"""say "it's" in C:\new"""`, String.raw`say "it's" in C:\new`],
    ['""""""', ''],
    ['""""a""""', '"a"'],
    ['"""a"""""""', 'a""""'],
    ['"""\n  // a\n"""', '\n  // a\n'],
  ])('%j', (source, value) => expect(expressionOf(source)).toMatchObject({ $type: 'TextLiteral', value }));

  it('means the same in a CRLF checkout, and so does a column', () => {
    expect(expressionOf('"""a\r\nb"""').value).toBe('a\nb');
    expect(expressionOf('`a\r\nb`').name).toBe('a\nb');
  });

  it('is written only where no ordinary quotes would do', () => {
    expect(['a\n\\', '"a"', `it's "`, `"it's"`].map((text) => stringLiteral(text))).toEqual([
      String.raw`"a\n\\"`,
      `'"a"'`,
      String.raw`"it's \"`,
      `""""it's""""`,
    ]);
    expect(() => stringLiteral(`"""it's`)).toThrow('three " in a row');
  });

  it('keeps its inside where its statement is indented anew, and shows no habit of the file', () => {
    const lines = writtenLines('a: f("""x\n  y""",\n  `c\n  d`);', '', '  ');
    expect(render(lines, { ...defaultStyle, indentation: '\t' }, { indent: '\t' })).toBe(
      'a: f("""x\n  y""",\n\t\t`c\n  d`);',
    );
    expect(styleOf('a: `b` + `c` + """{\n\t\'d\'\n""";')).toEqual(defaultStyle);
  });
});

it('counts each addition as an obstacle for Jayvee 0.6.4, and as a sign of no syntax', async () => {
  const model = await parse(`pipeline P {
    A -> B.default;
    block B oftype X { a: \`c\`; b: trim("a"); c: {}; d: """x"""; }
  }`);
  expect(model.syntax).toBe('v0.6');
  expect(model.obstacles.map(({ from, to, message }) => [model.text.slice(from, to), message])).toEqual([
    ['default', "An input's name after a dot exists only in Jayvee Studio."],
    ['`c`', 'A column in backticks exists only in Jayvee Studio.'],
    ['trim', 'The call `trim(…)` exists only in Jayvee Studio.'],
    ['{}', 'A list of named values in braces exists only in Jayvee Studio.'],
    ['"""x"""', 'A text in three quotes exists only in Jayvee Studio.'],
  ]);
});
