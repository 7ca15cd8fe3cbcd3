import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sampleFiles } from '../edit/fixtures/awkward-files.ts';
import { precedence } from '../grammar/precedence.ts';
import { prefixWords } from '../grammar/words.ts';
import { parseSource } from '../sources/parse-source.ts';
import { format } from './format.ts';
import { print } from './print.ts';

const numRuns = Number(process.env.EDIT_SEEDS ?? 200);
const parsed = (text) => parseSource(text, undefined, 'file');

/** Without links, places, and what is empty or false, since an AST that is built in code may leave those out. */
function plain(node) {
  if (Array.isArray(node)) return node.map(plain);
  if (typeof node !== 'object') return node;
  if ('$refText' in node) return node.$refText;
  const isSaid = ([key, value]) =>
    (key === '$type' || !key.startsWith('$')) &&
    value !== undefined &&
    value !== false &&
    !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(
    Object.entries(node)
      .filter(isSaid)
      .map(([key, value]) => [key, plain(value)]),
  );
}

const node = ($type, fields) =>
  fc.record({
    $type: fc.constant($type),
    ...Object.fromEntries(
      Object.entries(fields).map(([key, one]) => [key, typeof one === 'object' ? one : fc.constant(one)]),
    ),
  });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const maybe = (item) => fc.option(item, { nil: undefined });
const name = fc.constantFrom('a', 'Bee', '_c1', 'input', 'length', 'lowercase', 'use', 'pipe');
const reference = name.map(($refText) => ({ $refText }));
const type = node('TypeReference', {
  target: reference,
  arguments: fc.oneof(fc.constant([]), few(node('TypeArgument', { target: reference }))),
});
const text = fc
  .constantFrom('"', "'")
  .chain((quote) => fc.string({ unit: fc.constantFrom('a', ' ', '\\', '\n', '\0', '/', '😀', quote) }));
const position = node('CellPosition', {
  column: fc.constantFrom('A', 'BC', '*'),
  row: fc.constantFrom('1', '20', '*'),
});

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      node('NameReference', { target: reference, members: fc.oneof(fc.constant([]), fc.constant(['a'])) }),
      node('TextLiteral', { value: text }),
      node('NumberLiteral', { value: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }) }),
      node('BooleanLiteral', { value: fc.boolean() }),
      node('RegexLiteral', { source: fc.constantFrom('/a/', '/^\\d+/\\d+$/', '/[/"]/') }),
      node('ValueKeyword', { member: maybe(fc.constant('length')) }),
      node('ColumnDeclaration', { name: text, type }),
      node('CellRangeLiteral', { kind: 'range', start: position, end: position }),
      node('CellRangeLiteral', { kind: 'cell', start: position }),
      node('CellRangeLiteral', { kind: 'row', row: fc.constantFrom('2', '*') }),
      node('CellRangeLiteral', { kind: 'column', column: fc.constantFrom('B', '*') }),
      node('CollectionLiteral', { elements: few(inner) }),
      node('RowLiteral', { fields: few(node('RowField', { name, expression: inner })) }),
      node('ReplaceExpression', { subject: inner, pattern: inner, replacement: inner }),
      node('ConditionalExpression', { whenTrue: inner, condition: inner, whenFalse: inner }),
      {
        weight: 4,
        arbitrary: node('UnaryExpression', {
          operator: fc.constantFrom('not', '+', '-', 'round', ...prefixWords),
          operand: inner,
        }),
      },
      {
        weight: 8,
        arbitrary: node('BinaryExpression', {
          left: inner,
          operator: fc.constantFrom(...[...precedence.keys()].slice(0, -2)),
          right: inner,
        }),
      },
    ),
  };
});

const published = fc.boolean();
const end = node('PipeEnd', { target: reference });
const chain = node('PipeChain', { ends: fc.array(end, { minLength: 2, maxLength: 20 }) });
const value = fc.oneof(expression, node('RuntimeParameter', { name }));
const body = node('PropertyBody', { properties: few(node('PropertyAssignment', { name, value })) });
const block = node('Block', { name, type: reference, body });
const property = node('PropertyDefinition', { name, type, default: maybe(expression) });
const transform = node('TransformDefinition', {
  name,
  ports: few(node('TransformPort', { direction: fc.constantFrom('from', 'to'), name, type })),
  assignments: few(node('TransformAssignment', { port: reference, expression })),
});
const typeParameters = few(node('TypeParameter', { name }));
const definitions = [
  transform,
  node('ConstraintDefinition', { published, name, on: type, expression }),
  node('ConstraintDefinition', { published, name, type: reference, body }),
  node('ValueTypeDefinition', {
    published,
    name,
    typeParameters,
    base: type,
    constraints: node('CollectionLiteral', { elements: few(expression) }),
  }),
  node('ValueTypeDefinition', {
    name,
    elements: few(
      fc.oneof(
        node('ValueTypeProperty', { name, type }),
        node('ValueTypeConstraint', { name, expression, property: maybe(reference) }),
      ),
    ),
  }),
];
const port = node('BlockTypePort', { direction: fc.constantFrom('input', 'output'), name, type: reference });
const file = node('JayveeFile', {
  elements: few(
    fc.oneof(
      ...definitions,
      node('Import', { wildcard: true, path: text }),
      node('Import', {
        names: few(node('ImportedName', { target: reference, alias: maybe(name) }), 1),
        path: text,
      }),
      node('Publication', { target: reference, alias: maybe(name) }),
      node('Pipeline', {
        name,
        elements: few(fc.oneof(block, chain, node('LegacyPipe', { from: end, to: end }), transform)),
      }),
      node('BlockTypeDefinition', {
        published,
        kind: fc.constantFrom('builtin', 'composite'),
        name,
        elements: few(fc.oneof(port, property, block, chain, transform)),
      }),
      node('ConstraintTypeDefinition', { published, name, on: maybe(type), properties: few(property) }),
      node('IoTypeDefinition', { published, name }),
      node('ValueTypeDefinition', { published, builtin: true, name, typeParameters }),
    ),
  ),
});

it('prints text that parses to the same AST', () => {
  fc.assert(
    fc.property(file, (ast) => {
      const again = parsed(print(ast));
      expect(
        again.parsed.problems.map(({ message }) => message),
        print(ast),
      ).toEqual([]);
      expect(plain(again.ast), print(ast)).toEqual(plain(ast));
    }),
    { seed: 1, numRuns, endOnFailure: true },
  );
});

it.each(Object.entries(sampleFiles))(
  'prints a parsed %s file as the formatter would leave it',
  (_, source) => {
    const printed = print(parsed(source).ast);
    expect(plain(parsed(printed).ast)).toEqual(plain(parsed(source).ast));
    expect(format(printed)).toBe(printed);
  },
);

it('prints what there is of a file that is cut off', () => {
  const source = sampleFiles.next;
  for (let end = 0; end < source.length; end += 7)
    expect(print(parsed(source.slice(0, end)).ast)).not.toContain('undefined');
});

it('prints tidy text, with notes and only the parentheses that are needed', () => {
  const source = "pipeline P{A->B;\n// why\nblock A oftype X{n:((1+2))*(3*4)+(5);t:'a';}block B oftype Y{}}";
  expect(print(parsed(source).ast)).toBe(`pipeline P {
  A -> B;

  // why
  block A oftype X {
    n: (1 + 2) * (3 * 4) + 5;
    t: "a";
  }

  block B oftype Y { }
}
`);
});
