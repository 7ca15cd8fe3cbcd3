// Each block against the plainest code that does the same, on random tables. TABLE_RUNS=500 looks further.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';

const options = { seed: 12, numRuns: Number(process.env.TABLE_RUNS ?? 20) };

// Few values, so that they repeat.
const values = {
  text: [
    '',
    ' ',
    'a',
    'A',
    'ä',
    ' a\u00a0',
    'B',
    "it's",
    'a\0b',
    '😀',
    'Zürich, the long one',
    'NULL',
    '1',
    '\u00000 1',
    `${'long '.repeat(900)}é`,
  ],
  integer: [0, 1, -1, 2, 2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n - 1n, 1e30],
  decimal: [0, 1, 2, -0.5, 0.25, 2 ** 53, 1e-300, 1.5e300],
  boolean: [true, false],
  date: ['0001-01-01', '2024-02-29', '2024-03-09', '9999-12-31'],
  datetime: ['2024-03-09T00:00:00', '2024-03-09T00:00:00.250', '1969-12-31T23:59:59'],
};
const types = Object.keys(values);
const wider = { integer: 'decimal', date: 'datetime' };
const names = ['n', 'N', 'n 2', 't0', 'head', 'a"b', "x'); DROP TABLE t; --", 'é `q`', ' ', 'select'];

const cellOf = (type) =>
  fc.oneof({ arbitrary: fc.constantFrom(...values[type]), weight: 5 }, fc.constant(null));

/** `first` are the types of the first columns. One table in eight is wide. */
const tableOf = (...first) =>
  fc
    .tuple(
      fc.shuffledSubarray(names, { minLength: first.length + 1, maxLength: first.length + 3 }),
      fc.array(fc.constantFrom(...types), { minLength: 60, maxLength: 60 }),
      fc.integer({ min: 0, max: 7 }),
    )
    .chain(([chosen, others, width]) => {
      const all = width === 7 ? [...chosen, ...Array.from({ length: 52 }, (_, at) => `wide ${at}`)] : chosen;
      const kinds = [...first, ...others].slice(0, all.length);
      return fc.array(fc.tuple(...kinds.map(cellOf)), { maxLength: 40, size: 'max' }).map((rows) => ({
        names: all,
        types: kinds,
        columns: Object.fromEntries(all.map((name, at) => [name, kinds[at]])),
        rows,
      }));
    });

const check = (arbitrary, test) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.constantFrom(1, 2, 7, Infinity), test), options);
const text = (name) => `"""${name}"""`;
const texts = (list) => `[${list.map(text).join(', ')}]`;
const column = (name) => `\`${name.replaceAll('`', '``')}\``;
const isEmpty = (cell) => cell === null || cell === '';
const keyOf = (cells) => JSON.stringify(cells.map((cell) => (cell === null ? null : String(cell))));
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const widened = (cell, from, to) =>
  cell === null || from === to ? cell : to === 'decimal' ? Number(cell) : `${cell}T00:00:00`;
const agreeing = fc
  .constantFrom(...types, 'text', 'text')
  .chain((type) => fc.tuple(...[0, 1].map(() => fc.constantFrom(type, wider[type] ?? type))));
const agreed = ([a, b]) => (a === b ? a : (wider[a] ?? a));

it('sorts', () =>
  check(
    fc.tuple(tableOf(), fc.array(fc.boolean(), { minLength: 1, maxLength: 3 })),
    async ([input, down], batchSize) => {
      const by = input.names.slice(0, down.length);
      const plain = (cell) =>
        typeof cell === 'string' ? cell.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '') : cell;
      const expected = input.rows.toSorted((a, b) => {
        for (const at of by.keys()) {
          const order =
            isEmpty(a[at]) || isEmpty(b[at])
              ? Number(isEmpty(a[at])) - Number(isEmpty(b[at]))
              : compare(plain(a[at]), plain(b[at])) * (down[at] ? -1 : 1);
          if (order !== 0) return order;
        }
        return 0;
      });
      const entries = by.map((name, at) => `${text(name)}: "${down[at] ? 'descending' : 'ascending'}"`);
      const { rows, columns } = await runBlock(`RowSorter { by: { ${entries.join(', ')} }; }`, {
        input,
        batchSize,
      });
      expect([columns, rows]).toEqual([input.columns, expected]);
    },
  ));

it('removes duplicates', () =>
  check(fc.tuple(tableOf(), fc.nat(2)), async ([table, count], batchSize) => {
    const input = { ...table, rows: [...table.rows, ...table.rows.slice(2, 6)] };
    const by = input.names.slice(0, count);
    const groups = Map.groupBy(input.rows, (row) => keyOf(count > 0 ? row.slice(0, by.length) : row));
    const { rows, report } = await runBlock(`DuplicateRemover { columns: ${texts(by)}; }`, {
      input,
      batchSize,
    });
    expect(rows).toEqual(Array.from(groups.values(), ([first]) => first));
    expect(report.leftOut ?? 0).toBe(input.rows.length - groups.size);
  }));

const exact = (big) => (Number.isSafeInteger(Number(big)) ? Number(big) : big);
const orNull = (of) => (cells) => (cells.length > 0 ? of(cells) : null);
const total = (cells) => cells.reduce((sum, cell) => sum + cell, 0);
const ordered = (cells) => cells.toSorted(compare);
const summaries = {
  'count(X)': (cells) => cells.length,
  'countDistinct(X)': (cells) => new Set(cells).size,
  'first(X)': orNull((cells) => cells[0]),
  'last(X)': orNull((cells) => cells.at(-1)),
  'list(X, "|")': orNull((cells) => cells.join('|')),
};
const ofOrdered = {
  'min(X)': orNull((cells) => ordered(cells)[0]),
  'max(X)': orNull((cells) => ordered(cells).at(-1)),
};
const ofSmallNumbers = {
  'sum(X)': orNull(total),
  'sum(X * 9007199254740993)': orNull((cells) => exact(BigInt(total(cells)) * 9007199254740993n)),
  'sum(X / 4)': orNull((cells) => total(cells) / 4),
  'average(X)': orNull((cells) => total(cells) / cells.length),
  'median(X)': orNull(
    (cells) => (ordered(cells)[(cells.length - 1) >> 1] + ordered(cells)[cells.length >> 1]) / 2,
  ),
  'stdev(X)': (cells) => {
    const squares = total(cells.map((cell) => (cell - total(cells) / cells.length) ** 2));
    return cells.length < 2 ? null : expect.closeTo(Math.sqrt(squares / (cells.length - 1)), 10);
  },
};

/** With a last column `small` of small integers. */
const withNumbers = (...first) =>
  fc
    .tuple(tableOf(...first), fc.infiniteStream(fc.option(fc.integer({ min: -9, max: 9 }))))
    .map(([table, small]) => ({
      ...table,
      columns: { ...table.columns, small: 'integer' },
      rows: table.rows.map((row) => [...row, small.next().value]),
    }));
const valuesIn = (rows, at) => rows.map((row) => row.at(at)).filter((cell) => !isEmpty(cell));

it('totals', () =>
  check(fc.tuple(withNumbers(), fc.nat(2)), async ([input, count], batchSize) => {
    const by = input.names.slice(0, count);
    const at = input.names.length - 1;
    const fitting = /^(text|boolean)$/.test(input.types[at]) ? summaries : { ...summaries, ...ofOrdered };
    const totals = [
      ['count()', (rows) => rows.length],
      ...Object.entries(fitting).map(([call, of]) => [
        call.replace('X', () => column(input.names[at])),
        (rows) => of(valuesIn(rows, at)),
      ]),
      ...Object.entries(ofSmallNumbers).map(([call, of]) => [
        call.replace('X', '`small`'),
        (rows) => of(valuesIn(rows, -1)),
      ]),
    ];
    const groups =
      count > 0
        ? [...Map.groupBy(input.rows, (row) => keyOf(row.slice(0, by.length))).values()]
        : [input.rows];
    const block = `TableGrouper { by: ${texts(by)}; totals: { ${totals.map(([call], index) => `"total ${index}": ${String(call)}`).join(', ')} }; }`;
    const { rows, error } = await runBlock(block, { input, batchSize });
    expect([error, rows]).toEqual([
      undefined,
      groups.map((group) => [...by.map((_, key) => group[0][key]), ...totals.map(([, of]) => of(group))]),
    ]);
  }));

it('turns rows into columns', () =>
  check(
    fc.tuple(
      fc.constantFrom(...types).chain((type) => withNumbers(type)),
      fc.constantFrom(...Object.entries({ ...summaries, ...ofSmallNumbers })),
      fc.boolean(),
    ),
    async ([input, [call, of], isFixed], batchSize) => {
      const named = input.rows.filter((row) => !isEmpty(row[0]));
      const met = [...new Set(named.map((row) => String(row[0])))];
      const given = isFixed
        ? [
            'absent',
            ...met
              .filter((name) => !name.includes('\0'))
              .slice(1, 4)
              .toReversed(),
          ]
        : [];
      const made = isFixed ? given : met;
      fc.pre(!made.includes(input.names[1]));
      const kept = named.filter((row) => made.includes(String(row[0])));
      const expected = Array.from(Map.groupBy(kept, (row) => keyOf([row[1]])).values(), (group) => [
        group[0][1],
        ...made.map((name) =>
          of(
            valuesIn(
              group.filter((row) => String(row[0]) === name),
              -1,
            ),
          ),
        ),
      ]);
      const { rows, columns, rejected } = await runBlock(
        `TablePivoter { by: ${texts([input.names[1]])}; nameColumn: ${text(input.names[0])}; total: ${call.replace('X', '`small`')}; names: ${texts(given)}; }`,
        { input, batchSize },
      );
      expect([rows, Object.keys(columns).sort()]).toEqual([
        expected,
        [input.names[1], ...made].sort(compare),
      ]);
      expect(rejected.map(({ line }) => line)).toEqual(
        input.rows.flatMap((row, at) => (kept.includes(row) ? [] : at + 1)),
      );
    },
  ));

it('stacks', () =>
  check(
    fc.array(fc.constantFrom(...types).chain(tableOf), { minLength: 1, maxLength: 3 }),
    async (tables, batchSize) => {
      const all = [...new Set(tables.flatMap((table) => table.names))];
      const kinds = all.map((name) => [...new Set(tables.flatMap((table) => table.columns[name] ?? []))]);
      const inputs = tables.map((table, at) => ({ ...table, block: `T${at}` }));
      const { rows, error, warnings } = await runBlock('TableStacker { sourceColumn: "from"; }', {
        inputs,
        batchSize,
      });
      const agree = kinds.every(([a, b = a, c]) => !c && (a === b || wider[a] === b || wider[b] === a));
      expect(error).toEqual(agree ? undefined : expect.stringContaining('The column'));
      if (!agree) return;
      const expected = inputs.flatMap((table) =>
        table.rows.map((row) => [
          ...all.map((name, at) =>
            widened(
              row[table.names.indexOf(name)] ?? null,
              table.columns[name],
              agreed([kinds[at][0], kinds[at].at(-1)]),
            ),
          ),
          table.block,
        ]),
      );
      expect(rows).toEqual(expected);
      expect(warnings).toHaveLength(tables.filter((table) => table.names.length < all.length).length);
    },
  ));

const joins = fc.array(agreeing, { minLength: 1, maxLength: 2 }).chain((pairs) =>
  fc.record({
    pairs: fc.constant(pairs),
    main: tableOf(...pairs.map(([type]) => type)),
    lookup: tableOf(...pairs.map(([, type]) => type)),
    several: fc.constantFrom('fail', 'first', 'all'),
    loose: fc.boolean(),
  }),
);

it.each(['all', 'matched', 'unmatched', 'both'])('joins, and keeps %s', (keep) =>
  check(joins, async ({ pairs, main, lookup, several, loose }, batchSize) => {
    const keysOf = (row, side) => pairs.map((pair, at) => widened(row[at], pair[side], agreed(pair)));
    const compared = (row, side, isLoose) =>
      keysOf(row, side).map((cell, at) =>
        isLoose && pairs[at][0] === 'text' ? (cell?.trim().toLowerCase() ?? null) : cell,
      );
    const isMatch = (row, other, isLoose = loose) =>
      !compared(row, 0, isLoose).some(isEmpty) &&
      keyOf(compared(row, 0, isLoose)) === keyOf(compared(other, 1, isLoose));
    const matchesOf = (row) => lookup.rows.filter((other) => isMatch(row, other));
    const missed = main.rows.filter((row) => matchesOf(row).length === 0);
    const none = lookup.names.map(() => null);
    const joined = main.rows.flatMap((row) => {
      const found = matchesOf(row).slice(0, several === 'first' ? 1 : undefined);
      const own = keep === 'both' ? [...keysOf(row, 0), ...row.slice(pairs.length)] : row;
      return (found.length > 0 || keep === 'matched' ? found : [none]).map((other) => [
        ...own,
        ...other.slice(pairs.length),
      ]);
    });
    const rest = lookup.rows
      .filter((other) => keep === 'both' && !main.rows.some((row) => isMatch(row, other)))
      .map((other) => [
        ...main.names.map((_, at) => keysOf(other, 1)[at] ?? null),
        ...other.slice(pairs.length),
      ]);

    const match = pairs.map((_, at) => `${text(main.names[at])}: ${text(lookup.names[at])}`).join(', ');
    const { rows, error, warnings, rejected } = await runBlock(
      `TableJoiner { match: { ${match} }; keep: "${keep}"; several: "${several}"; loose: ${loose}; }`,
      { inputs: [main, { ...lookup, input: 'lookup' }], batchSize },
    );
    const fails =
      several === 'fail' && keep !== 'unmatched' && main.rows.some((row) => matchesOf(row).length > 1);
    expect(error).toEqual(fails ? expect.stringContaining('matches several rows') : undefined);
    if (fails) return;
    expect(rows).toEqual(keep === 'unmatched' ? missed : [...joined, ...rest]);
    expect(rejected.map(({ line }) => main.rows[line - 1])).toEqual(keep === 'matched' ? missed : []);
    const near = missed.filter((row) => lookup.rows.some((other) => isMatch(row, other, true))).length;
    const warning = warnings.find((message) => message.includes('found no match'));
    const isTold = near > 0 || (missed.length > 0 && (keep === 'all' || keep === 'both'));
    expect(warning?.split(' ')[0]).toBe(isTold ? String(missed.length) : undefined);
    expect(/(\d+) would match/.exec(warning ?? '')?.[1]).toBe(near > 0 ? String(near) : undefined);
  }),
);

it('gives a table back from SQL as it went in', () =>
  check(tableOf(), async (table, batchSize) => {
    const input = { ...table, rows: table.rows.filter((row) => !row.includes(1e30)) };
    const { rows, columns } = await runBlock('SQLQuery { query: "from Input"; }', { input, batchSize });
    expect([Object.values(columns), rows]).toEqual([input.types, input.rows]);
  }));
