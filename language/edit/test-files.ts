// Files for the seeded tests: one in each syntax, laid out in all the ways in which real files are awkward.
import { tokenize } from '../grammar/lexer.ts';

/** Seeded choices. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % Math.max(1, limit);
  }

  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  some<T>(items: readonly T[]): T[] {
    return items.filter(() => this.oneIn(2));
  }
}

const tail = (uses: string): string => `
  block Double oftype TableTransformer { inputColumns: ["count"]; outputColumn: 'twice'; ${uses}: Twice; }

  block Store oftype SQLiteLoader {
    table: "counts";
    file: requires OUT;
  }
  block Second oftype SQLiteLoader {}

  transform Twice {
    from n oftype integer;
    to twice oftype integer;
    twice: (n + 0) * 2;
  }
}
`;

const head = `
  // Where it comes from
  block Fetch oftype HttpExtractor {
    url: "https://example.org/counts.csv"; // made up
    retries: 2;
  }

  /** Decodes it. */
  block Text oftype TextFileInterpreter { }

  block Csv oftype CSVInterpreter {
  }

  block Trim oftype RowDeleter {
    delete: [row 1, row 2];
  }
`;

const table = `
  block Typed oftype TableInterpreter {
    header: true;
    columns: [
      "name" oftype text, // as printed
      // "old" oftype text,
      "count" oftype Count
    ];
  }
`;

const types = `
valuetype Count oftype integer {
  constraints: [Positive];
}

valuetype Free oftype text {
  constraints: [];
}

constraint Positive oftype RangeConstraint { lowerBound: 0; }
constraint Code on text: value matches /^[a-z"]+$/;
`;

export const sampleFiles = {
  legacy: `// Counts things.
pipeline P {
  pipe { from: Fetch; to: Text; }
  pipe {
    from: Text;
    to: Csv;
  }
  Csv -> Trim;
  Trim -> Typed; // typed
  Typed -> Double;
  pipe { from: Double; to: Store; }
${head}${table}${tail('use')}${types}`,

  'v0.6': `// SPDX-License-Identifier: MIT

pipeline P {
  Fetch
    -> Text // lines
    -> Csv
    // the title goes
    -> Trim
    -> Typed -> Double -> Store;

  Typed -> Second;
${head}${table}${tail('uses')}${types}
publish Code;

composite blocktype Clean {
  input raw oftype Sheet;
  output clean oftype Sheet;
  property mark oftype text: "x";

  raw -> Mark -> Drop -> clean;

  block Mark oftype CellWriter { at: cell A1; write: [mark]; }
  block Drop oftype ColumnDeleter { delete: [column B]; }
}

pipeline Q {}
`,

  next: `pipeline P {${head}
  block Typed oftype TableInterpreter {
    columns: Entry;
    parseWith: Read;
  }

  Fetch -> Text -> Csv;
  Csv ->
    Trim -> // short
    Typed;
  Typed -> Double -> Store;
${tail('uses')}
valuetype Entry {
  property name oftype text;
  property count oftype integer;
}

valuetype Count {
  property amount oftype integer;
  constraint positive: Positive on amount;
}

constraint Positive on integer: value >= 0;

transform Read {
  from line oftype SheetRow;
  to entry oftype Entry;
  entry: { name: line . "name", count: asInteger (line . 1) };
}
`,
};

/** Rewrites what stands between the tokens. */
function withGaps(text: string, change: (gap: string, next: string, previous: string) => string): string {
  const { tokens } = tokenize(text);
  let end = 0;
  const parts = tokens.map(({ image, startOffset }, index) => {
    const gap = text.slice(end, startOffset);
    end = startOffset + image.length;
    return change(gap, image, tokens[index - 1]?.image ?? '') + image;
  });
  return parts.join('') + text.slice(end);
}

function withComments(text: string, dice: Dice): string {
  let count = 0;
  return withGaps(text, (gap) => {
    if (!dice.oneIn(9)) return gap;
    const indent = /\n[ \t]*$/.exec(gap)?.[0];
    if (!indent) return `${gap} /* c${count++} */ `;
    return dice.oneIn(2) && !gap.includes('/') ? ` // c${count++}${gap}` : `${gap}// c${count++}${indent}`;
  });
}

const layouts: ((text: string, dice: Dice) => string)[] = [
  withComments,
  (text) => withGaps(text, (gap) => gap && ' ').trim(),
  (text) =>
    withGaps(text, (gap, next, previous) =>
      /\w/.test(next[0] ?? '') && /\w$/.test(previous) ? gap && ' ' : '',
    ),
  (text) => text.replace(/^( *)(\w.*) \{$/gm, '$1$2\n$1{'),
  (text) => text.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 2)),
  (text, dice) => text.replace(/^[ \t]+/gm, (indent) => dice.pick([indent, indent, '\t', '   ', ''])),
  (text, dice) => text.replace(/$/gm, () => dice.pick(['', '', ' ', '\t'])),
  (text) => text.replace(/\n\n+/g, '\n'),
  (text) => text.trimEnd(),
  (text) => text.replaceAll('\n', '\r\n'),
  (text) => `\uFEFF${text}`,
];

const mistakes = [
  (text: string): string => `${text}\npipeline Broken { A -> ; block oftype }\n`,
  (text: string): string => `transform Broken { from oftype; }\n${text}`,
  (text: string): string => text.replace('block Trim', 'Trim -> ;\nblock Trim'),
  (text: string): string => `${text}\npipeline Unclosed {\n  block Half oftype`,
];

export function awkward(text: string, dice: Dice, { broken = false } = {}): string {
  const start = broken ? dice.pick(mistakes)(text) : text;
  return layouts.reduce(
    (result, layout, index) =>
      dice.oneIn(index === 1 || index === 2 ? 10 : 3) ? layout(result, dice) : result,
    start,
  );
}
