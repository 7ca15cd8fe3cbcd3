import { describe, expect, it } from 'vitest';
import { runBlock, validate } from '../../../main/testing.ts';

/** Made-up counts. Row n is line n. */
const ponds = {
  columns: { Pond: 'text', Frogs: 'integer', Depth: 'decimal' },
  rows: [
    ['', null, null],
    ['Alder', 4, 1.5],
    ['', 0, null],
    ['Birch', null, 2],
    [null, 9007199254740993n, 0.5],
  ],
};

const throughBlock = (name: string, tags = '') =>
  `/** ${tags} */ publish builtin blocktype ${name} { input i oftype Table; output o oftype Table; }`;

async function* each(batches, change) {
  for await (const batch of batches) yield* change(batch);
}

/** `Share` freezes batches, as another branch must find them, and adds empty ones. `Lines` adds the source lines. */
const probes = {
  declarations: throughBlock('Share') + throughBlock('Lines'),
  blocks: {
    Share: {
      run: (table) => ({
        ...table,
        columns: Object.freeze(table.columns.map(Object.freeze)),
        batches: each(table.batches, ({ columns, lines }) => [
          { columns: columns.map(() => []), lines: [] },
          Object.freeze({ columns: Object.freeze(columns.map(Object.freeze)), lines: Object.freeze(lines) }),
        ]),
      }),
    },
    Lines: {
      run: (table) => ({
        kind: 'table',
        columns: [
          { name: 'line', type: { name: 'integer', primitive: 'integer', constraints: [] } },
          ...table.columns,
        ],
        batches: each(table.batches, ({ columns, lines }) => [{ columns: [lines, ...columns], lines }]),
      }),
    },
  },
};

const composite = (name: string, blocks: string[], input = 'Table') => `composite blocktype ${name} {
  input i oftype ${input}; output o oftype Table;
  i -> ${blocks.map((_, index) => `Step${index}`).join(' -> ')} -> o;
  ${blocks.map((block, index) => `block Step${index} oftype ${block}`).join('\n')}
}`;

/** Runs blocks in a row at several batch sizes, which must all give the same. Each row starts with its line. */
async function through(blocks: string[], input = ponds, definitions = '') {
  const chain = composite('Chain', [...blocks, 'Lines { }'], 'sheet' in input ? 'Sheet' : 'Table');
  const results = [];
  for (const batchSize of [1, 2, Infinity]) {
    const { columns, rows, rejected, report, warnings, error } = await runBlock('Chain { }', {
      input,
      batchSize,
      extensions: [probes],
      definitions: chain + definitions,
    });
    results.push({
      columns: Object.entries(columns ?? {})
        .slice(1)
        .map((column) => column.join(' '))
        .join(', '),
      rows,
      leftOut: report.leftOut ?? 0,
      setAside: rejected.map(({ line, reason }) => `${line}: ${reason}`),
      problems: error ? [error] : warnings,
    });
  }
  expect(results.slice(1)).toEqual([results[0], results[0]]);
  return results[0];
}

const result = (block: string, input = ponds) => through(['Share { }', block], input);
const unchanged = {
  columns: 'Pond text, Frogs integer, Depth decimal',
  leftOut: 0,
  setAside: [],
  problems: [],
};
const inLines = (...lines: number[]) => lines.map((line) => [line, ...ponds.rows[line - 1]]);
const big = 9007199254740993n;

describe('RowFilter', () => {
  it('leaves out what is false or NULL, and sets aside what fails', async () => {
    expect(await result('RowFilter { keep: 8 / `Frogs` > 1; }')).toEqual({
      ...unchanged,
      rows: inLines(2),
      leftOut: 3,
      setAside: ['3: The condition cannot be worked out: a division by zero'],
    });
  });

  it('numbers the rows of its own input', async () => {
    const blocks = ['RowFilter { keep: rowNumber() > 1; }', 'RowFilter { keep: rowNumber() % 2 == 1; }'];
    expect(await through(blocks)).toEqual({ ...unchanged, rows: inLines(2, 4), leftOut: 3 });
  });

  it('warns if it sets every row aside, and not if it leaves them all out', async () => {
    expect(await result('RowFilter { keep: `Frogs` < 0; }')).toEqual({ ...unchanged, rows: [], leftOut: 5 });
    expect((await result('RowFilter { keep: ln(-rowNumber()) > 0; }')).problems).toEqual([
      expect.stringContaining(
        'Every row was set aside. The condition cannot be worked out: the logarithm of 0 or less.',
      ),
    ]);
  });
});

describe('ColumnCalculator', () => {
  it('works in order, replaces in place, and sets a row aside once', async () => {
    const columns =
      '"Share": 8 / `Frogs`, "Pond": rowNumber(), "Next": `Pond` + `Frogs`, "Again": 1 / `Frogs` > 0';
    expect(await result(`ColumnCalculator { columns: { ${columns} }; }`)).toEqual({
      ...unchanged,
      columns: 'Pond integer, Frogs integer, Depth decimal, Share decimal, Next integer, Again boolean',
      rows: [
        [1, 1, null, null, null, null, null],
        [2, 2, 4, 1.5, 2, 6, true],
        [4, 4, null, 2, null, null, null],
        [5, 5, big, 0.5, 2 ** -50, 9007199254740998n, true],
      ],
      setAside: ['3: Share cannot be calculated: a division by zero'],
    });
  });

  it('gives the day of the run, in UTC, to every row', async () => {
    const today = () => new Date().toISOString().slice(0, 10);
    const before = today();
    const { rows } = await runBlock('ColumnCalculator { columns: { "Pond": today() }; }', { input: ponds });
    expect([before, today()]).toContain(rows[0][0]);
    expect(new Set(rows.map(([day]) => day)).size).toBe(1);
  });
});

it('ColumnRenamer renames all at once', async () => {
  expect(await result('ColumnRenamer { names: { "Frogs": "Pond", "Pond": "Frogs" }; }')).toEqual({
    ...unchanged,
    columns: 'Frogs text, Pond integer, Depth decimal',
    rows: inLines(1, 2, 3, 4, 5),
  });
});

it('ColumnSelector keeps its order, and ColumnRemover that of the table', async () => {
  expect(await result('ColumnSelector { columns: ["Depth", "Pond"]; }')).toEqual({
    ...unchanged,
    columns: 'Depth decimal, Pond text',
    rows: inLines(1, 2, 3, 4, 5).map(([line, pond, , depth]) => [line, depth, pond]),
  });
  expect(await result('ColumnRemover { columns: ["Frogs"]; }')).toEqual({
    ...unchanged,
    columns: 'Pond text, Depth decimal',
    rows: inLines(1, 2, 3, 4, 5).map((row) => row.toSpliced(2, 1)),
  });
});

it('GapFiller fills across batches, with 0 as a value', async () => {
  expect(await result('GapFiller { columns: ["Frogs", "Pond"]; }')).toEqual({
    ...unchanged,
    rows: [
      [1, '', null, null],
      [2, 'Alder', 4, 1.5],
      [3, 'Alder', 0, null],
      [4, 'Birch', 0, 2],
      [5, 'Birch', big, 0.5],
    ],
  });
});

it.each([
  [0, []],
  [3, [1, 2, 3]],
  [9, [1, 2, 3, 4, 5]],
])('RowLimiter keeps the first %i rows', async (rows, lines) => {
  expect(await result(`RowLimiter { rows: ${rows}; }`)).toEqual({
    ...unchanged,
    rows: inLines(...lines),
    leftOut: 5 - lines.length,
  });
});

describe('TableUnpivoter', () => {
  it('goes row by row and left to right, in the type that the columns agree on', async () => {
    expect(await result('TableUnpivoter { keep: ["Pond"]; }')).toEqual({
      ...unchanged,
      columns: 'Pond text, Name text, Value decimal',
      rows: [
        [2, 'Alder', 'Frogs', 4],
        [2, 'Alder', 'Depth', 1.5],
        [3, '', 'Frogs', 0],
        [4, 'Birch', 'Depth', 2],
        [5, null, 'Frogs', 2 ** 53],
        [5, null, 'Depth', 0.5],
      ],
      leftOut: 1,
    });
  });

  it('keeps empty cells if asked, and makes a date its midnight', async () => {
    const input = { columns: { Dug: 'date', Seen: 'datetime' }, rows: [['2024-03-09', null]] };
    expect(
      await result(
        'TableUnpivoter { keep: []; nameColumn: "Dug"; valueColumn: "At"; keepEmpty: true; }',
        input,
      ),
    ).toEqual({
      ...unchanged,
      columns: 'Dug text, At datetime',
      rows: [
        [1, 'Dug', '2024-03-09T00:00:00'],
        [1, 'Seen', null],
      ],
    });
  });

  it('loses no row where it cuts a batch that has grown', async () => {
    const rows = Array.from({ length: 3000 }, (_, row) => [3 * row, 3 * row + 1, 3 * row + 2]);
    const input = { columns: { a: 'integer', b: 'integer', c: 'integer' }, rows };
    const long = await runBlock('TableUnpivoter { keep: []; }', { input });
    expect(long.rows.map(([, value]) => value)).toEqual(rows.flat());
  });
});

describe('in a nullable table', () => {
  const definitions = `
    valuetype Count { property frogs oftype integer; property pond oftype text; constraint named: pond != ""; }
    transform ToCount { from line oftype SheetRow; to count oftype Count; count: { frogs: asInteger (line . 0), pond: line . 1 }; }
    transform Same { from a oftype integer; to b oftype integer; b: a; }`;
  const sheet = [
    ['4', 'Alder'],
    ['many', 'Birch'],
    ['0', 'Cedar'],
  ];
  const after = (...blocks: string[]) =>
    through(
      ['TableInterpreter { header: false; columns: Count; parseWith: ToCount; }', 'Share { }', ...blocks],
      { sheet },
      definitions,
    );

  it('a bad cell is NULL, and a formula that fails still sets its row aside', async () => {
    expect(
      await after('ColumnCalculator { columns: { "each": 8 / `frogs`, "gap": isEmpty(`frogs`) }; }'),
    ).toMatchObject({
      rows: [
        [1, 4, 'Alder', 2, false],
        [2, null, 'Birch', null, true],
      ],
      setAside: ['3: each cannot be calculated: a division by zero'],
    });
    expect(await after('RowFilter { keep: `frogs` != 4; }')).toMatchObject({
      rows: [[3, 0, 'Cedar']],
      leftOut: 2,
      setAside: [],
    });
    expect((await after('GapFiller { columns: ["frogs"]; }')).rows[1]).toEqual([2, 4, 'Birch']);
    expect(await after('TableUnpivoter { keep: ["pond"]; }')).toMatchObject({ leftOut: 1, setAside: [] });
  });

  it("the row type's rules never look at a column that has taken another's place", async () => {
    const { rows } = await after(
      'ColumnCalculator { columns: { "note": "" }; }',
      'ColumnRemover { columns: ["pond"]; }',
      'TableTransformer { inputColumns: ["frogs"]; outputColumn: "copy"; uses: Same; }',
    );
    expect(rows[0]).toEqual([1, 4, '', 4]);
  });
});

const checked = async (blocks: string[], definitions = '', extensions = []) => {
  const text = `pipeline P {
    Source -> Csv -> Typed -> ${blocks.map((_, index) => `Tested${index}`).join(' -> ')} -> Export;
    block Source oftype LocalFileExtractor { filePath: "ponds.csv"; }
    block Csv oftype CSVFileInterpreter { }
    block Typed oftype TableInterpreter { columns: ["Pond" oftype text, "Frogs" oftype integer, "Depth" oftype decimal]; }
    ${blocks.map((block, index) => `block Tested${index} oftype ${block}`).join('\n')}
    block Export oftype CSVFileLoader { file: "out.csv"; }
  } ${definitions}`;
  return (await validate(text, { extensions })).map(({ message }) => message);
};
const noFrog = 'The table has no column "Frog". Did you mean "Frogs"?';

it.each([
  ['RowFilter { keep: `Frog` > 1; }', noFrog],
  ['RowFilter { keep: `Frogs`; }', 'This must give true or false, but it gives an integer.'],
  ['ColumnCalculator { columns: { "A": `Frog`, "Frog": 1 }; }', noFrog],
  [
    'ColumnCalculator { columns: { "Pond": `Frogs`, "A": trim(`Pond`) }; }',
    'trim needs a text here, but this is an integer.',
  ],
  [
    'ColumnCalculator { columns: { "A": ifEmpty(`Frogs`, `Pond`) }; }',
    'The values of ifEmpty must be of one type',
  ],
  ['ColumnCalculator { columns: { "": `Frogs` }; }', 'A column needs a name.'],
  ['ColumnRenamer { names: { "Frog": "Toads" }; }', noFrog],
  ['ColumnRenamer { names: { "Frogs": "Pond" }; }', 'More than one column would be called "Pond".'],
  ['ColumnSelector { columns: ["Frog"]; }', noFrog],
  ['ColumnSelector { columns: []; }', 'Choose at least one column.'],
  ['ColumnSelector { columns: ["Pond", "Pond"]; }', 'More than one column would be called "Pond".'],
  ['ColumnRemover { columns: ["Frog"]; }', noFrog],
  ['ColumnRemover { columns: ["Pond", "Frogs", "Depth"]; }', 'This removes every column.'],
  ['GapFiller { columns: ["Frog"]; }', noFrog],
  ['TableUnpivoter { keep: ["Frog"]; }', noFrog],
  ['TableUnpivoter { keep: ["Depth"]; }', '"Pond" holds texts and "Frogs" holds integers'],
  ['TableUnpivoter { keep: ["Pond", "Frogs", "Depth"]; }', 'Every column is kept'],
  ['TableUnpivoter { keep: ["Pond"]; valueColumn: "Pond"; }', 'More than one column would be called "Pond".'],
])('%s has one message before the run and in it, also inside a composite', async (block, words) => {
  const { error } = await runBlock(block, { input: ponds });
  expect(error).toContain(words);
  expect(await checked([block])).toEqual([error]);
  const definitions = composite('Outer', [block]);
  expect(await checked(['Outer { }'], definitions)).toEqual([`${error} (In "Step0", inside Outer.)`]);
  expect((await runBlock('Outer { }', { input: ponds, definitions })).error).toContain(error);
});

it('RowLimiter takes no negative number, and passes the columns on', async () => {
  const block = 'RowLimiter { rows: requires ROWS; }';
  await expect(runBlock(block, { input: ponds, parameters: { ROWS: '-1' } })).rejects.toThrow(/rows.*0/);
  expect(await checked([block, 'GapFiller { columns: ["Frog"]; }'])).toEqual([noFrog]);
});

describe('behind an extension', () => {
  const behind = (tags: string, columns?) =>
    checked(['Own { }', 'GapFiller { columns: ["Frog"]; }'], '', [
      { declarations: throughBlock('Own', tags), blocks: { Own: { run: (table) => table, columns } } },
    ]);

  it('the columns are unknown, unless it says that they stay', async () => {
    expect(await behind('')).toEqual([]);
    expect(await behind('@sameColumns')).toEqual([noFrog]);
  });

  it('its function tells them, and may find fault with those that come', async () => {
    expect(await behind('', (input) => input.slice(0, 1))).toEqual([
      'The table has no column "Frog". It has "Pond".',
    ]);
    expect(await behind('@sameColumns', (input) => [{ ...input[1], name: 'Frog' }])).toEqual([]);
    expect(
      await behind('', (input, { report }) => report({ message: `${input.length} are too many.` })),
    ).toEqual(['3 are too many.']);
  });

  it.each([
    ['throws', () => JSON.parse('{')],
    ['gives no list', () => 'Pond'],
    ['gives a type that there is not', () => [{ name: 'Pond', type: { primitive: 'money' } }]],
  ])('they are unknown if its function %s', async (_what, columns) => {
    expect(await behind('', columns)).toEqual([]);
  });
});
