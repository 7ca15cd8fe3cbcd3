import { describe, expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { edited, refusal } from './fixtures/edited.ts';

describe('rules and value types', () => {
  const changes = [
    { op: 'setConstraint', name: 'Short', on: 'text', rule: { kind: 'length', min: 1, max: 8 } },
    { op: 'setValueType', name: 'Code', base: 'text', constraints: ['Short'] },
  ];

  it('writes v0.6 into a new file', async () => {
    expect(await edited(changes, '')).toBe(`constraint Short oftype LengthConstraint {
  minLength: 1;
  maxLength: 8;
}

valuetype Code oftype text {
  constraints: [Short];
}
`);
  });

  it('writes next into a file of that syntax', async () => {
    const start = 'valuetype Id {\n  property id oftype text;\n}\n';
    expect(await edited(changes, start)).toBe(`${start}
valuetype Code {
  property content oftype text;
  constraint short: Short on content;
}

constraint Short on text: lengthof value >= 1 and lengthof value <= 8;
`);
  });

  it('fills an empty list of constraints, also in a batch', async () => {
    const text = (base, list) => `valuetype Count oftype ${base} {\n  constraints: ${list}; // none yet\n}\n`;
    const changes = [
      { op: 'setConstraint', name: 'Some', on: 'integer', rule: { kind: 'range', min: 1 } },
      { op: 'setValueType', name: 'Count', base: 'integer', constraints: ['Some'] },
    ];
    const expected = `${text('integer', '[Some]')}\nconstraint Some on integer: value >= 1;\n`;
    expect(await edited(changes, text('decimal', '[]'))).toBe(expected);
    expect(await edited({ op: 'batch', changes }, text('decimal', '[]'))).toBe(expected);
  });

  it('changes only what differs in a rule', async () => {
    const rule = { kind: 'noneOf', values: ['a', 'c'] };
    const text = (list) => `constraint C on text: not(value in [ // banned\n  ${list}\n]);`;
    expect(await edited({ op: 'setConstraint', name: 'C', on: 'text', rule }, text("'a',\n  'b'"))).toBe(
      text("'a',\n  'c'"),
    );
  });

  it('keeps the comments of a rule that becomes another kind', async () => {
    const change = { op: 'setConstraint', name: 'C', on: 'integer', rule: { kind: 'oneOf', values: [1] } };
    expect(await edited(change, 'constraint C oftype RangeConstraint {\n  lowerBound: 1; // why\n}')).toBe(
      '// why\nconstraint C on integer: value in [1];',
    );
  });
});

it('gives a pipeline and a composite different names, even in legacy', async () => {
  const text = 'pipeline P { pipe { from: A; to: B; } }\ncomposite blocktype Clean { }';
  expect(await refusal({ op: 'renameGraph', graph: 'P', to: 'Clean' }, text)).toBe(
    'This file already has a block type called Clean.',
  );
});

it('changes the ports of a transform one by one', async () => {
  const change = {
    op: 'setTransform',
    name: 'T',
    inputs: [
      { name: 'b', type: 'decimal' },
      { name: 'c', type: 'integer' },
    ],
    output: { name: 'total', type: 'decimal' },
    expression: 'b + c',
  };
  const before = `transform T {
  from a oftype integer; // first
  from b oftype integer; // second
  to sum oftype decimal;
  sum: (a + b); // both
}`;
  expect(await edited(change, before)).toBe(`transform T {
  from b oftype decimal; // second
  from c oftype integer;
  to total oftype decimal;
  total: b + c; // both
}`);
});

describe('renaming and removing', () => {
  const text = (name) => `valuetype ${name} oftype Percent { constraints: [Share]; }
constraint Share on decimal: value > 0;
publish ${name};
pipeline P {
  valuetype Inner oftype text { constraints: []; }
  block A oftype TableInterpreter { columns: ["Share" oftype ${name}]; }
}`;
  const share = { kind: 'valuetype', name: 'Part' };

  it('renames every use', async () => {
    expect(await edited({ op: 'renameDefinition', ...share, to: 'Portion' }, text('Part'))).toBe(
      text('Portion'),
    );
  });

  it.each([
    [
      { op: 'renameDefinition', to: 'Percent' },
      'This file already uses the value type Percent, which this one would hide.',
    ],
    [{ op: 'renameDefinition', to: 'Inner' }, 'P has its own value type called Inner.'],
    [{ op: 'removeDefinition' }, 'Part is still used by A. Change that first.'],
    [{ op: 'setValueType', base: 'Part', constraints: [] }, 'Part cannot be based on itself.'],
  ])('refuses %j', async (change, reason) => {
    expect(await refusal({ ...share, ...change }, text('Part'))).toBe(reason);
  });
});

it('imports a name, into the statement that is there', async () => {
  const changes = ['A', 'B', 'A'].map((name, index) => ({
    op: 'importName',
    name,
    from: index ? 'lib.jv' : './lib.jv',
  }));
  expect(await edited(changes, '// About P\npipeline P { }\n')).toBe(
    'use { A, B } from "./lib.jv";\n\n// About P\npipeline P { }\n',
  );
});

it('upgrades a legacy file', async () => {
  const upgraded = await edited(
    { op: 'upgradeSyntax' },
    `pipeline P {
  pipe { from: A; to: B; }
  pipe {
    from: B;
    to: Up;
  }
  pipe { from: Up; /* last */ to: C; }
  block A oftype CSVExtractor { url: "u"; }
  block B oftype TableInterpreter { columns: ["a" oftype text]; }
  block Up oftype TableTransformer { inputColumn: "a"; outputColumn: "a"; use: Up; }
  block C oftype SQLiteLoader { table: "t"; file: "f"; }
  transform Up { from input oftype text; to output oftype text; output: input; }
}`,
  );
  expect(upgraded).toBe(`pipeline P {
  A -> B -> Up;
  /* last */
  Up -> C;
  block A oftype CSVExtractor { url: "u"; }
  block B oftype TableInterpreter { columns: ["a" oftype text]; }
  block Up oftype TableTransformer { inputColumns: ["a"]; outputColumn: "a"; uses: UpTransform; }
  block C oftype SQLiteLoader { table: "t"; file: "f"; }
  transform UpTransform { from inputPort oftype text; to outputPort oftype text; outputPort: inputPort; }
}`);
  expect(await parse(upgraded)).toMatchObject({ syntax: 'v0.6', obstacles: [], diagnostics: [] });
});
