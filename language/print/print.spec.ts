import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sampleFiles } from '../edit/fixtures/awkward-files.ts';
import { generatedFile } from '../fixtures/generated-files.ts';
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

it('prints text that parses to the same AST, also when it is formatted', () => {
  fc.assert(
    fc.property(generatedFile, (ast) => {
      const again = parsed(print(ast));
      expect(
        again.parsed.problems.map(({ message }) => message),
        print(ast),
      ).toEqual([]);
      expect(plain(again.ast), print(ast)).toEqual(plain(ast));
      const formatted = format(print(ast));
      expect(plain(parsed(formatted).ast), formatted).toEqual(plain(ast));
      expect(format(formatted)).toBe(formatted);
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
