import { expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { copyBlocks } from './copy.ts';
import { edited, refusal } from './fixtures/edited.ts';

const options = {
  path: '/project/main.jv',
  readFile: async () =>
    `constraint Filled on text: value != "";\npublish valuetype Id oftype text { constraints: [Filled]; }`,
};

const source = `use { Id as Code } from "./lib.jv";

pipeline P {
  Get -> Typed -> Up;

  block Get oftype CSVExtractor { url: "u"; }

  // Two columns
  block Typed oftype TableInterpreter {
    columns: ["a" oftype Code, "b" oftype Percent];
  }

  block Up oftype TableTransformer {
    uses: Upper;
  }

  transform Upper { from a oftype text; to b oftype text; b: uppercase a; }
}
`;

const copied = `pipeline P {
  Typed -> Up;

  // Two columns
  block Typed oftype TableInterpreter {
    columns: ["a" oftype Code, "b" oftype Percent];
  }

  block Up oftype TableTransformer {
    uses: Upper;
  }

  transform Upper { from a oftype text; to b oftype text; b: uppercase a; }
}

valuetype Code oftype text { constraints: [Filled]; }

constraint Filled on text: value != "";
`;

const paste = (text) => ({ op: 'paste', graph: 'P', text });

it('copies blocks with their pipes and all that they need, imports too', async () => {
  expect(copyBlocks(await parse(source, options), 'P', ['Up', 'Typed'])).toBe(copied);
});

it('pastes back under free names, and uses the definitions that are there', async () => {
  expect(await edited(paste(copied), source, options)).toBe(
    source.replace('Up;\n', 'Up;\n  Typed2 -> Up2;\n').replace(
      '  transform',
      `  // Two columns
  block Typed2 oftype TableInterpreter {
    columns: ["a" oftype Code, "b" oftype Percent];
  }

  block Up2 oftype TableTransformer {
    uses: Upper;
  }

  transform`,
    ),
  );
});

it('pastes loose text from a chat in the syntax and style of the file', async () => {
  const chat =
    'Try:\n```jayvee\nA -> B;\nblock A oftype TableTransformer {\n  uses: T; // here\n}\nblock B oftype SQLiteLoader { }\n```\n';
  const start = 'pipeline P {\r\n\tpipe { from: X; to: Y; }\r\n';
  expect(await edited(paste(chat), `${start}}`)).toBe(
    `${start}\tpipe { from: A; to: B; }\r\n\r\n\tblock A oftype TableTransformer {\r\n\t\tuse: T; // here\r\n\t}\r\n\r\n\tblock B oftype SQLiteLoader { }\r\n}`,
  );
});

it('leaves the lines of a text as they are', async () => {
  expect(
    await edited(paste('block A oftype SheetPicker {\n  sheetName: "a\n b";\n}'), 'pipeline P {\r\n}'),
  ).toContain('"a\n b"');
});

it('refuses what is not Jayvee', async () => {
  expect(await refusal(paste('name,count\nAnna,3'), source)).toMatch(
    /^This is not Jayvee text that can be pasted\./,
  );
  expect(await refusal(paste(' '), source)).toBe('There is nothing to paste.');
});

it('adds the pipelines of another file under free names', async () => {
  const type = (name, base) => `valuetype ${name} oftype ${base} { constraints: []; }\n`;
  const pipeline = (name, column) =>
    `pipeline ${name} {\n  block A oftype TableInterpreter { columns: ["a" oftype ${column}]; }\n}\n`;
  const change = { op: 'addPipelinesFrom', text: `// New\n\n${pipeline('P', 'T')}${type('T', 'integer')}` };
  expect(await edited(change, `${pipeline('P', 'T')}\n${type('T', 'text')}`)).toBe(
    [
      pipeline('P', 'T'),
      `// New\n\n${pipeline('P_2', 'T_2')}`,
      type('T', 'text'),
      type('T_2', 'integer'),
    ].join('\n'),
  );
});
