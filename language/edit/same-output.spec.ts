import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../../runtime/run.ts';
import { scratchFolder, tablesOf } from '../../runtime/fixtures/test-runs.ts';
import { parse } from '../parse.ts';
import { edited, refusal } from './fixtures/edited.ts';

const text = `pipeline P {
  Source -> Csv -> Typed -> Double -> Store;

  block Source oftype LocalFileExtractor {
    filePath: "in.csv";
  }

  block Csv oftype CSVFileInterpreter {
    delimiter: requires SEPARATOR;
  }

  // Two columns
  block Typed oftype TableInterpreter {
    columns: ["name" oftype text, "n" oftype integer];
  }

  block Double oftype TableTransformer {
    inputColumns: ["n"];
    outputColumn: "twice";
    uses: Twice;
  }

  block Store oftype SQLiteLoader {
    table: "t";
    file: "out.sqlite";
  }

  transform Twice {
    from n oftype integer;
    to twice oftype integer;
    twice: n * 2;
  }
}
`;

async function rowsOf(source, { portable = true } = {}) {
  const workingDirectory = scratchFolder({ 'in.csv': 'name;n\na;-1\nb;2\nc;3\nd;4\n' });
  const model = await parse(source);
  expect(model.diagnostics).toEqual([]);
  expect(model.obstacles.length === 0).toBe(portable);
  await run(model, { workingDirectory, parameters: { SEPARATOR: ';' } });
  return tablesOf(join(workingDirectory, 'out.sqlite')).t.rows.map((row) => row.join());
}

const allRows = ['a,-1,-2', 'b,2,4', 'c,3,6', 'd,4,8'];
const group = (blocks, expose = []) => ({
  op: 'group',
  graph: 'P',
  blocks,
  type: 'Steps',
  name: 'Step',
  expose,
});
const ungroup = (block) => ({ op: 'ungroup', graph: 'P', block });

describe('group and ungroup', () => {
  const expose = [
    { block: 'Double', property: 'outputColumn', as: 'target' },
    { block: 'Typed', property: 'header' },
  ];

  it('writes a composite, and moves what it needs to the top of the file', async () => {
    const grouped = await edited(group(['Double', 'Typed'], expose), text);
    expect(grouped.slice(grouped.indexOf('  block Step'))).toBe(`  block Step oftype Steps {
    target: "twice";
  }

  block Store oftype SQLiteLoader {
    table: "t";
    file: "out.sqlite";
  }
}

composite blocktype Steps {
  input source oftype Sheet;
  output result oftype Table;

  property target oftype text;
  property header oftype boolean: true;

  source -> Typed -> Double -> result;

  // Two columns
  block Typed oftype TableInterpreter {
    header: header;
    columns: ["name" oftype text, "n" oftype integer];
  }

  block Double oftype TableTransformer {
    inputColumns: ["n"];
    outputColumn: target;
    uses: Twice;
  }
}

transform Twice {
  from n oftype integer;
  to twice oftype integer;
  twice: n * 2;
}
`);
    expect(await rowsOf(grouped)).toEqual(allRows);
  });

  it('gives the same text back', async () => {
    const exposed = [expose[1], { block: 'Csv', property: 'delimiter' }];
    expect(await edited([group(['Source', 'Csv', 'Typed'], exposed), ungroup('Step')], text)).toBe(text);
  });

  it.each([
    ['the start', [group(['Source', 'Csv'])]],
    ['the end', [group(['Double', 'Store'], [{ block: 'Store', property: 'table' }])]],
    ["the library's composite", [ungroup('Csv')]],
    [
      'a group in a group',
      [group(['Typed', 'Double'], expose), { ...group(['Double']), graph: 'Steps', type: 'Inner' }],
    ],
    ['a group and back', [group(['Typed', 'Double'], expose), ungroup('Step')]],
  ])('keeps the output: %s', async (_, changes) => {
    expect(await rowsOf(await edited(changes, text))).toEqual(allRows);
  });

  it.each([
    [group(['Source', 'Typed']), /^Only blocks that follow each other/],
    [group(['Source', 'Csv', 'Typed', 'Double', 'Store']), /^A block without pipes never runs/],
    [group(['Typed'], [{ block: 'Typed', property: 'columns' }]), /^columns cannot be offered/],
    [ungroup('Typed'), /^Typed is not made of other blocks/],
  ])('refuses %j', async (change, reason) => {
    expect(await refusal(change, text)).toMatch(reason);
  });
});

it('runs a file whose own names are also those of functions and of our types', async () => {
  const own = text.replaceAll('Twice', 'sum').replace('from n', 'from left').replace('n * 2', 'left * 2');
  const withDate = `${own.replace('"name" oftype text', '"name" oftype date')}valuetype date oftype text { constraints: []; }`;
  expect(await rowsOf(withDate)).toEqual(allRows);
});

describe('keepRows', () => {
  const keep = (column, rule) => ({ op: 'keepRows', graph: 'P', block: 'Double', column, rule });

  it.each([
    [[keep('name', { kind: 'oneOf', values: ['a', 'c'] })], 'ac'],
    [[keep('n', { kind: 'range', min: 0 }), keep('n', { kind: 'noneOf', values: [3] })], 'bd'],
    [[keep('twice', { kind: 'range', min: -2, max: 8, maxExclusive: true })], 'abc'],
    [[keep('twice', { kind: 'range', min: -2, minExclusive: true, max: 6 })], 'bc'],
    [[keep('twice', { kind: 'oneOf', values: [-2, 8] })], 'ad'],
    [[keep('twice', { kind: 'noneOf', values: [-2, 8] })], 'bc'],
    [[keep('twice', { kind: 'expression', expression: '(value) % 4 == 0 or value < 0' })], 'abd'],
  ])('%j keeps the rows %s', async (changes, names) => {
    const portable = changes[0].column !== 'twice';
    expect(await rowsOf(await edited(changes, text), { portable })).toEqual(
      allRows.filter((row) => names.includes(row[0])),
    );
  });

  it('does not take rows from another branch', async () => {
    const branched = text.replace('-> Store;', '-> Store;\n  Typed -> Other;');
    expect(await edited(keep('name', { kind: 'length', max: 1 }), branched)).toBe(
      branched
        .replace('Double -> Store', 'Double -> KeepByName -> Store')
        .replace(
          '  block Store',
          '  block KeepByName oftype RowFilter {\n    keep: lengthof `name` <= 1;\n  }\n\n$&',
        ),
    );
  });

  it.each([
    [{ kind: 'noneOf', values: ['a'] }, 'not (`name` in ["a"]) or isEmpty(`name`)'],
    [{ kind: 'noneOf', values: ['a', ''] }, 'not (`name` in ["a", ""])'],
    [{ kind: 'oneOf', values: [''] }, '`name` in [""] or isEmpty(`name`)'],
  ])('lets empty cells stay or go as %j says', async (rule, condition) => {
    const branched = text.replace('-> Store;', '-> Store;\n  Typed -> Other;');
    expect(await edited(keep('name', rule), branched)).toContain(`keep: ${condition};`);
  });
});
