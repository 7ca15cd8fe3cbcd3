import { describe, expect, it } from 'vitest';
import { typesWithInputs } from '../../fixtures/several-inputs.ts';
import { openAtCursor } from '../fixtures/test-workspace.ts';
import { completionsAt } from './completions.ts';

async function offered(marked: string, files = {}) {
  const { model, offset, workspace } = await openAtCursor(marked, files);
  return (await completionsAt(model, offset, workspace)).offers;
}
const labels = async (marked: string, files = {}) => (await offered(marked, files)).map(({ label }) => label);
const snippetOf = async (marked: string, label: string) =>
  (await offered(marked)).find((offer) => offer.label === label)!.snippet;

const bikes = (more: string) => `
  transform Half { from count oftype integer; to half oftype decimal; half: count / 2; }
  pipeline Bikes {
    ${more}
    block Source oftype LocalFileExtractor { filePath: "bikes.csv"; }
    block Csv oftype CSVFileInterpreter { }
    block Excel oftype XLSXInterpreter { }
    block Typed oftype TableInterpreter { columns: ["Station name" oftype text, "Bikes" oftype integer]; }
    block Store oftype SQLiteLoader { table: "bikes"; file: "bikes.sqlite"; }
  }`;

describe('block types', () => {
  it('come with their required properties', async () => {
    expect(await snippetOf('pipeline P { block A oftype SQL‸ }', 'SQLiteLoader')).toBe(
      'SQLiteLoader {\n\ttable: "${1}";\n\tfile: "${2}";\n}${0}',
    );
    expect(await snippetOf('pipeline P { block A oftype ‸', 'XLSXInterpreter')).toBe('XLSXInterpreter { }');
  });

  it('leave the braces that are there alone', async () => {
    expect(await snippetOf('pipeline P { block A oftype SQL‸ { } }', 'SQLiteLoader')).toBeUndefined();
  });

  it('start with those that fit the incoming pipe', async () => {
    expect((await labels(bikes('Excel -> Next;\n block Next oftype ‸')))[0]).toBe('SheetPicker');
  });

  it('give a whole block under a free name', async () => {
    expect(await snippetOf(bikes('XLSX‸'), 'XLSXInterpreter')).toBe(
      'block ${1:Excel2} oftype XLSXInterpreter { }',
    );
  });

  it('use the spelling of a legacy file', async () => {
    const legacy = 'pipeline P { pipe { from: A; to: B; }\n block B oftype ‸ }';
    expect(await snippetOf(legacy, 'TableTransformer')).toContain('\tuse: ');
  });
});

describe('pipes', () => {
  it.each([
    ['Source -> ‸', ['Csv', 'Excel']],
    ['Source -> C‸;', ['Csv', 'Excel']],
    ['Source -> Csv‸;', ['Csv', 'Excel']],
    ['Source\n -> Csv\n -> ‸', ['Typed']],
    ['Source -> Csv;\n Source -> ‸', ['Excel']],
    ['Store -> ‸', []],
    ['pipe { from: Typed; to: ‸ }', ['Store']],
  ])('offer only the blocks that fit: %j', async (typed, expected) => {
    expect(await labels(bikes(typed))).toEqual(expected);
  });

  it('end at the output of a composite', async () => {
    expect(
      await labels(`composite blocktype C { input raw oftype File; output cells oftype Sheet;
        block Csv oftype CSVFileInterpreter { }
        raw -> Csv -> ‸ }`),
    ).toEqual(['cells']);
  });
});

describe('properties', () => {
  it('are those not yet set, the required ones first', async () => {
    expect(await labels('pipeline P { block A oftype SQLiteLoader { ‸\n table: "t"; } }')).toEqual([
      'file',
      'dropTable',
      'keyColumns',
    ]);
    expect(await labels('constraint C oftype LengthConstraint { m‸ }')).toEqual(['minLength', 'maxLength']);
  });

  it('offer their choices, also inside an open string', async () => {
    expect(await labels('pipeline P { block A oftype ArchiveInterpreter { archiveType: "‸')).toEqual([
      '"zip"',
      '"gz"',
    ]);
  });

  it('offer the real columns', async () => {
    const calculating = (body: string) =>
      bikes(`Source -> Csv -> Typed -> Calc;\n block Calc oftype TableTransformer { ${body} }`);
    expect(await labels(calculating('inputColumns: ["St‸"];'))).toEqual(['"Station name"', '"Bikes"']);
    expect(await labels(calculating('inputColumns: ["Bikes", ‸'))).toEqual(['"Station name"', '"Bikes"']);
    expect((await labels(calculating('uses: ‸')))[0]).toBe('Half');
  });

  it('offer value types for a column, and no other kind of name', async () => {
    const types = await labels(bikes('block T oftype TableInterpreter { columns: ["a" oftype ‸'));
    expect(types).toEqual(expect.arrayContaining(['text', 'integer', 'Percent']));
    expect(types).not.toContain('Half');
  });
});

describe('names in scope', () => {
  it("are a transform's inputs in its expression", async () => {
    const names = await labels(
      'transform T { from km oftype decimal; to miles oftype decimal; miles: 2 * ‸ }',
    );
    expect(names[0]).toBe('km');
    expect(names).not.toContain('miles');
  });

  it("leave out another pipeline's definitions", async () => {
    const names = await labels(`
      pipeline A { constraint Theirs on text: value == "a"; }
      pipeline B { constraint Ours on text: value == "b"; valuetype V oftype text { constraints: [‸]; } }`);
    expect(names[0]).toBe('Ours');
    expect(names).not.toContain('Theirs');
  });

  it('are what the other file publishes, in a `use`', async () => {
    const units =
      'publish constraint Even on integer: value % 2 == 0; constraint Hidden on integer: value > 0;';
    expect(await labels('use { ‸ } from "./units.jv";', { '/project/units.jv': units })).toEqual(['Even']);
  });
});

it.each(['// block ‸', '/* ‸ */', 'constraint C on text: value matches /a‸/;', 'pipeline Na‸'])(
  'offers nothing in %j',
  async (text) => expect(await labels(text)).toEqual([]),
);

describe('columns and functions', () => {
  const behind = (block: string) => bikes(`Typed -> Next;\n block Next oftype ${block}`);
  const columns = ['`Station name`', '`Bikes`'];
  const filter = (formula: string) => behind(`RowFilter { keep: ${formula}; }`);

  it.each(['‸', 'Bi‸', 'not ‸', 'left(‸', 'if(true, 1 + ‸)'])(
    'start with the columns in `%s`',
    async (formula) => {
      const all = await labels(filter(formula));
      expect(all.slice(0, 2)).toEqual(columns);
      expect(all).toEqual(expect.arrayContaining(['trim', 'uppercase', 'rowNumber']));
    },
  );

  it.each([
    ['`‸', '`'],
    ['`‸`', '``'],
    ['`Sta‸tion` == ""', '`Station`'],
    ['`Station ‸ == ""', '`Station '],
    ['`Rain (mm)‸', '`Rain (mm)'],
    ['`Sta‸ == "" and `Bikes` > 1', '`Sta'],
    ['`Bikes` > 1 and `Sta‸t;\n // `a`\n x: `b`', '`Stat'],
  ])('are only the columns in %j', async (formula, replaced) => {
    const { model, offset, workspace } = await openAtCursor(filter(formula));
    const found = await completionsAt(model, offset, workspace);
    expect(found.offers.map(({ label }) => label)).toEqual(columns);
    expect(model.text.slice(found.replaced.from, found.replaced.to)).toBe(replaced);
  });

  it('are not offered behind an operand, or in a text', async () => {
    expect(await labels(filter('`Bikes` ‸'))).toEqual(expect.arrayContaining(['and', 'in']));
    expect(await labels(filter('`Bikes` ‸'))).not.toContain('`Bikes`');
    expect(await labels(filter('"‸"'))).toEqual([]);
  });

  it('count the earlier entries of a calculator, with their types', async () => {
    const entries = '"Half": `Bikes` / 2, "Bikes": left("a", 1),\n "Now": least(1, `‸, "Later": 1';
    const offers = await offered(behind(`ColumnCalculator { columns: { ${entries} }; }`));
    expect(offers.map(({ label, detail }) => `${label} ${detail}`)).toEqual([
      '`Station name` text',
      '`Bikes` text',
      '`Half` decimal',
    ]);
  });

  it.each([
    ['ColumnSelector { columns: ["‸"]; }', ['"Station name"', '"Bikes"']],
    ['ColumnRenamer { names: { ‸ }; }', ['"Station name"', '"Bikes"']],
    ['ColumnRenamer { names: {\n"Bikes": "Count",\n"‸" }; }', ['"Station name"']],
    ['ColumnRenamer { names: { "Bikes": "‸" }; }', []],
    ['ColumnCalculator { columns: { "‸" }; }', []],
    ['ColumnRenamer { names: { "Bikes": ‸ }; }', ['requires']],
  ])('%s', async (block, expected) => expect(await labels(behind(block))).toEqual(expected));

  it('write a call with its parentheses, and tell what it does', async () => {
    expect((await offered(filter('‸'))).find(({ label }) => label === 'left')).toMatchObject({
      detail: 'left(text, count)',
      help: expect.stringContaining(' gives '),
      snippet: 'left(${1})${0}',
    });
    expect(await snippetOf(filter('‸'), 'today')).toBe('today()');
    expect(await snippetOf(filter('le‸(1)'), 'left')).toBeUndefined();
  });

  it("offer functions in a transform and a constraint, with the prefix words of the file's syntax", async () => {
    const inTransform = await labels('transform T { from a oftype text; to b oftype text; b: ‸ }');
    const inConstraint = await labels('constraint C on text: ‸');
    expect(inTransform).toEqual(expect.arrayContaining(['a', 'trim', 'uppercase', 'rowNumber']));
    expect(inConstraint).toEqual(expect.arrayContaining(['value', 'trim']));
    expect(inConstraint.filter((label) => /rowNumber|lengthof/.test(label))).toEqual([]);
  });
});

describe('inputs', () => {
  const wired = (pipes: string) =>
    `pipeline P { A -> J;\n ${pipes}\n block A oftype Start { } block B oftype Start { } block J oftype Join { } block C oftype Pass { } }${typesWithInputs}`;

  it.each([
    ['B -> J.‸', ['lookup', 'default']],
    ['B -> J.lo‸;', ['lookup', 'default']],
    ['pipe { from: B; to: J.‸ }', ['lookup', 'default']],
    ['B -> ‸', ['J.lookup', 'C']],
    ['B -> J.lookup -> ‸', ['C']],
  ])('%s', async (pipes, expected) => expect(await labels(wired(pipes))).toEqual(expected));
});
