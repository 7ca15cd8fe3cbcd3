import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from '../../main/library.ts';
import { builtinBlocks } from '../blocks/registry.ts';
import { collecting, type PlainOutput } from '../extensions/plain-data.ts';
import { runWith } from '../run.ts';
import { Decoder } from '../io/text/decoder.ts';
import { lineSplitter } from '../io/text/line-splitter.ts';

const seed = 20261221;
const cutPlaces = fc
  .array(fc.double({ min: 0, max: 1, noNaN: true }), { maxLength: 12 })
  .chain((some) =>
    fc.array(fc.nat(1000), { maxLength: 30 }).map((more) => [...some, ...more.map((place) => place / 1000)]),
  );
const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' }).map((all) => all.join(''));

function cut<T extends string | Uint8Array>(whole: T, places: number[]): T[] {
  const ends = [
    ...places.map((place) => Math.floor(place * whole.length)).sort((a, b) => a - b),
    whole.length,
  ];
  return ends.map((end, index) => whole.slice(ends[index - 1] ?? 0, end) as T);
}

function split(chunks: string[], pattern?: RegExp) {
  const splitter = lineSplitter(pattern);
  const batches = [...chunks.map((chunk) => splitter.push(chunk)), splitter.end()];
  expect(batches.flatMap(({ texts, breaks }) => texts.map((text, at) => text + breaks[at])).join('')).toBe(
    chunks.join(''),
  );
  return batches.flatMap(({ texts }) => texts);
}

const withoutEmptyEnd = (pieces: string[]) => (pieces.at(-1) === '' ? pieces.slice(0, -1) : pieces);

it('decodes chunks as TextDecoder does the whole', () => {
  const bytes = fc.array(
    fc.constantFrom(0x41, 0x0a, 0x80, 0x9f, 0xa4, 0xbf, 0xc3, 0xd8, 0xdc, 0xe2, 0xed, 0xf0, 0xf4),
    { maxLength: 20 },
  );
  fc.assert(
    fc.property(
      bytes,
      fc.constantFrom('utf-8', 'utf-16be', 'shift_jis', 'latin1'),
      cutPlaces,
      (list, label, places) => {
        const decoder = new Decoder(label);
        const text =
          cut(Uint8Array.from(list), places)
            .map((chunk) => decoder.push(chunk))
            .join('') + decoder.end();
        expect(text).toBe(new TextDecoder(label).decode(Uint8Array.from(list)));
      },
    ),
    { seed, numRuns: 1000 },
  );
});

it('splits chunks as String.split does the whole', () => {
  fc.assert(
    fc.property(textOf('a', '\r', '\n'), cutPlaces, (text, places) => {
      expect(split(cut(text, places))).toEqual(withoutEmptyEnd(text.split(/\r*\n|\r/)));
    }),
    { seed, numRuns: 1000 },
  );
  // Long enough that a pattern's search moves on through the text.
  const long = textOf('a', ';', ';;', '\n', '-'.repeat(3001), 'b'.repeat(9973));
  const patterns = fc.constantFrom(/;+/, /;\n?/, /(?<=a);/, /;(?!\n)/, /(?=a)/, /-+/, /^a|;$/);
  fc.assert(
    fc.property(long, patterns, cutPlaces, (text, pattern, places) => {
      expect(split(cut(text, places), pattern)).toEqual(withoutEmptyEnd(text.split(pattern)));
    }),
    { seed, numRuns: 150 },
  );
});

it('gives the same rows, reasons and messages wherever the file is cut', async () => {
  const model = await parse(
    `pipeline P {
      Source -> Text -> Skip -> Csv -> Trim -> Typed -> Half;
      block Source oftype Chunks { }
      block Text oftype TextFileInterpreter { }
      block Skip oftype TextLineDeleter { lines: [3]; }
      block Csv oftype CSVInterpreter { enclosing: '"'; }
      block Trim oftype RowDeleter { delete: [row *]; }
      block Typed oftype TableInterpreter { columns: ["n" oftype integer, "t" oftype text]; emptyValues: ["-"]; }
      block Half oftype TableTransformer { inputColumns: ["n"]; outputColumn: "h"; uses: Inverse; }
      transform Inverse { from n oftype integer; to h oftype decimal; h: 1 / n; }
    }`,
    { libraries: ['publish builtin blocktype Chunks { input i oftype None; output o oftype File; }'] },
  );
  async function resultOf(chunks: Uint8Array[]) {
    const source = { run: () => ({ kind: 'file' as const, name: 'in.csv', batches: Readable.from(chunks) }) };
    const output: PlainOutput = {};
    const { ok, pipelines } = await runWith(model, {
      registry: { ...builtinBlocks, extensions: { Chunks: async () => ({ default: source }) } },
      keepRejected: true,
      tap: (block, value) => (block === 'Half' ? collecting(value, output) : value),
    });
    const { blocks } = pipelines[0];
    if (!ok)
      return {
        errors: blocks.flatMap(({ problems }) => problems).filter(({ severity }) => severity === 'error'),
      };
    return { output, blocks: blocks.map((block) => ({ ...block, milliseconds: 0 })) };
  }

  const row = fc.tuple(
    fc.constantFrom('1', '0', '42', '-', 'x', '"7"', ''),
    fc.constantFrom(',Süd', ',😀', ',"a\r\nb"', ',"say ""€"""', ',a,b', '', ',', ', "c" '),
    fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
  );
  const file = fc.tuple(
    fc.array(row, { maxLength: 15, size: 'max' }),
    fc.constantFrom('', '', '', '1,"open', '2,end'),
  );
  let loaded = 0;
  await fc.assert(
    fc.asyncProperty(file, cutPlaces, async ([rows, end], places) => {
      const bytes = new TextEncoder().encode(`\uFEFFn,t\n${rows.flat().join('')}${end}`);
      const whole = await resultOf([bytes]);
      if (whole.output?.rows?.length) loaded++;
      expect(await resultOf(cut(bytes, places))).toEqual(whole);
    }),
    { seed, numRuns: 150 },
  );
  expect(loaded).toBeGreaterThan(30);
});
