import { describe, expect, it } from 'vitest';
import { finalPreview } from '../../runtime/fixtures/final-preview.ts';
import { scratchFolder } from '../../runtime/fixtures/test-runs.ts';
import { csvTable, manySales } from '../../runtime/fixtures/turnstile.ts';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

function previewsOf(files: Record<string, string>) {
  const { host } = openTestWindow(temporaryFolder());
  const workingFolder = scratchFolder(files);
  return async (blocks: string) => {
    const source = { text: `pipeline P { ${blocks} }`, workingFolder, pipeline: 'P' };
    const summaries = await finalPreview(() => host.previewPipeline(source));
    const block = async (name: string) => (await host.previewBlock({ ...source, block: name }))!;
    const rows = async (name: string) => ((await block(name)).data as any).rows;
    /** As the grid does it. */
    async function open(name: string, row: number, column = -1, offset = 0) {
      const { block: total, keyColumns, parts } = (await block(name)).groups!;
      const cells = (await rows(name))[row];
      const keys = keyColumns.map((position) => cells[position]);
      return (await host.previewGroupRows({
        ...source,
        block: total,
        keys,
        part: parts[column] ?? undefined,
        offset,
      }))!;
    }
    const places = async (...cell: Parameters<typeof open>) =>
      (await open(...cell)).origins.map(({ file, line }) => `${file}:${line}`).join(' ');
    return { summaries, block, rows, open, places };
  };
}

const sale = { N: 'integer', Shop: 'integer' };

it('previews a stack of samples with rows of each, and follows the names of its inputs', async () => {
  const preview = previewsOf({ 'big.csv': manySales(), 'small.csv': 'N,Shop\n1,9\nmany,9\n' });
  const text = `${csvTable('Big', 'big.csv', sale)} ${csvTable('Small', 'small.csv', sale)}
    Big -> Stack; Small -> Stack; block Stack oftype TableStacker { sourceColumn: "From"; }`;
  const { summaries, rows, block } = await preview(text);
  expect(summaries.Stack).toMatchObject({ status: 'ready', complete: false, partial: false });
  expect([(await rows('Stack'))[0], (await rows('Stack')).at(-1)]).toEqual([
    [0, 0, 'Big'],
    [1, 9, 'Small'],
  ]);
  expect((await block('Small')).rejected.rows).toMatchObject([{ file: 'small.csv', line: 3 }]);
  expect((await (await preview(text.replaceAll('Small', 'Tiny'))).rows('Stack')).at(-1)).toEqual([
    1,
    9,
    'Tiny',
  ]);
  expect((await preview(text.replace('small.csv', 'gone.csv'))).summaries.Stack.status).toBe('blocked');

  const doublings = Array.from(
    { length: 40 },
    (_, n) => `S${n} -> Copy${n} -> S${n + 1}; S${n} -> S${n + 1};
    block Copy${n} oftype ColumnRenamer { names: { "N": "N" }; } block S${n + 1} oftype TableStacker { }`,
  );
  const { S40 } = (await preview(`${csvTable('S0', 'big.csv', sale)} ${doublings.join('\n')}`)).summaries;
  expect([S40.status, S40.complete, S40.rowsOut! < 150_000]).toEqual(['ready', false, true]);
});

describe('the rows behind a total', () => {
  const columns = { Town: 'text', Id: 'integer', Day: 'date', Year: 'text', Price: 'decimal' };
  const head = 'Town,Id,Day,Year,Price\n';
  const files = {
    'a.csv': `${head},9007199254740993,2024-03-09,2024,1\nAsh,9007199254740992,-,2025,2\nAsh,-,2024-03-09,2024,0\n`,
    'b.csv': `${head}Ash,9007199254740993,-,2024,4\nAsh,1,2024-03-10,,8\n`,
    'c.csv': 'Price\n16\n',
  };
  const stacked = `${csvTable('A', 'a.csv', columns, 'emptyValues: ["-"];')}
    ${csvTable('B', 'b.csv', columns, 'emptyValues: ["-"];')} ${csvTable('C', 'c.csv', { Price: 'decimal' })}
    A -> All; B -> All; C -> All; block All oftype TableStacker { }`;
  const grouper = (name: string, by: string, total = 'count()') =>
    `All -> ${name}; block ${name} oftype TableGrouper { by: [${by}]; totals: { "Total": ${total} }; }`;

  it('are found for any key, also behind other blocks, and leave out those set aside', async () => {
    const { rows, places, block, open } = await previewsOf(files)(`${stacked}
      ${grouper('ByTown', '"Town"')} ${grouper('ById', '"Id"')} ${grouper('ByDay', '"Day"')}
      ${grouper('Whole', '', 'sum(1 / `Price`)')}
      ByTown -> Sort -> Rename -> Double -> Few -> Export; ByTown -> Shout; ByTown -> Drop; ByTown -> Query;
      block Sort oftype RowSorter { by: { "Total": "descending" }; }
      block Rename oftype ColumnRenamer { names: { "Town": "Total", "Total": "Town" }; }
      block Double oftype ColumnCalculator { columns: { "Town": \`Town\` * 2 }; }
      block Few oftype RowLimiter { rows: 2; }
      block Export oftype CSVFileLoader { file: "out.csv"; }
      block Shout oftype ColumnCalculator { columns: { "Town": uppercase \`Town\` }; }
      block Drop oftype ColumnRemover { columns: ["Town"]; }
      block Query oftype SQLQuery { query: "select * from ByTown"; }
      All -> Pivot; block Pivot oftype TablePivoter { by: ["Town"]; nameColumn: "Year"; total: sum(\`Price\`); }`);
    const ofEachRow = async (name: string) =>
      Promise.all((await rows(name)).map(async ([key], row) => [key, await places(name, row)]));

    expect(await ofEachRow('ByTown')).toEqual([
      ['', 'a.csv:2'],
      ['Ash', 'a.csv:3 a.csv:4 b.csv:2 b.csv:3'],
      [null, 'c.csv:2'],
    ]);
    expect(await ofEachRow('ById')).toEqual([
      ['9007199254740993', 'a.csv:2 b.csv:2'],
      ['9007199254740992', 'a.csv:3'],
      [null, 'a.csv:4 c.csv:2'],
      [1, 'b.csv:3'],
    ]);
    expect(await places('ByDay', 0)).toBe('a.csv:2 a.csv:4');
    expect(await places('Whole', 0)).toBe('a.csv:2 a.csv:3 b.csv:2 b.csv:3 c.csv:2');
    expect(await open('Export', 1)).toMatchObject({
      count: 1,
      partial: false,
      data: { rows: [['', '9007199254740993', '2024-03-09', '2024', 1]] },
    });
    for (const name of ['All', 'Shout', 'Drop', 'Query']) expect((await block(name)).groups).toBeUndefined();

    expect((await rows('Pivot'))[1]).toEqual(['Ash', 4, 2]);
    expect([await places('Pivot', 1, 0), await places('Pivot', 1, 1), await places('Pivot', 0, 2)]).toEqual([
      'a.csv:3 a.csv:4 b.csv:2',
      'a.csv:4 b.csv:2',
      '',
    ]);
  });

  it('come from the whole input, page by page', async () => {
    const { open, places } = await previewsOf({ 'big.csv': manySales() })(
      `${csvTable('All', 'big.csv', sale)} ${grouper('ByShop', '"Shop"')}`,
    );
    expect(await places('ByShop', 3)).toBe('big.csv:120001');
    const [first, last] = [await open('ByShop', 1), await open('ByShop', 1, -1, 39_998)];
    expect([first.count, first.data.rows.length, first.partial]).toEqual([40_000, 5000, false]);
    expect(last).toMatchObject({ count: 40_000, origins: [{ line: 119_997 }, { line: 120_000 }] });
  });
});
