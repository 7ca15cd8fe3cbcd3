import { describe, expect, it } from 'vitest';
import { parse } from '../../parse.ts';
import { marked, remarked, unmarked } from '../../fixtures/marked-models.ts';
import { parameterProblems } from '../parameters.ts';

const holds = (wrap: (sample: string) => string) => async (sample: string) =>
  expect(await remarked(wrap(sample))).toBe(wrap(sample));

describe('pipes', () => {
  const blocks = `
    block Get oftype CSVExtractor { url: ""; } block Also oftype CSVExtractor { url: ""; }
    block A oftype RowDeleter { delete: []; } block B oftype RowDeleter { delete: []; }
    block Rows oftype TableInterpreter { columns: []; } block Save oftype CSVFileLoader { file: ""; }`;
  it.each([
    'Get -> A -> Rows -> Save; A -> B;',
    '«pipe-type:Get» -> «pipe-type:Save»;',
    '«pipe-type:Save» -> A; B -> «pipe-type:Get»;',
    'Get -> «several-inputs:A»; Also -> «several-inputs:A»;',
    'Get -> «several-inputs:A»; pipe { from: Get; to: «several-inputs:A»; }',
    'A -> B -> «pipe-cycle:A»; B -> Rows;',
    'A -> «pipe-cycle:A»;',
    'Get -> «unresolved-name:Row»;',
    'Get -> «unresolved-name:Percent»;',
  ])(
    '%s',
    holds((pipes) => `pipeline P { ${pipes} ${blocks} }`),
  );
});

describe('pipelines and names', () => {
  const get = 'oftype HttpExtractor { url: ""; }';
  it.each([
    'pipeline «no-extractor:P» { }',
    'pipeline «no-extractor:P» { block «unconnected-block:A» oftype XLSXInterpreter { } }',
    'pipeline P { A -> B; block «unconnected-block:A» oftype XLSXInterpreter { } block «unconnected-block:B» oftype SheetPicker { sheetName: ""; } }',
    'pipeline «duplicate-name:P» { } pipeline «duplicate-name:P» { }',
    `pipeline P { block «shared-name:A» ${get} constraint «shared-name:A» on text: value != ""; }`,
    `pipeline P { block P ${get} valuetype Percent oftype text { constraints: []; } }`,
    `pipeline P { block «cell-like-name:CO2» ${get} block Co2 ${get} block _A1 ${get} }`,
    'pipeline P { block A oftype HttpExtractor { url: requires «cell-like-name:KEY1»; } }',
    'pipeline P { block A oftype «unresolved-name:Percent» { } }',
    'pipeline P { block constructor oftype «unresolved-name:toString» { } block __proto__ oftype XLSXInterpreter { «unknown-property:__proto__»: 1; } }',
  ])(
    '%s',
    holds((text) => text),
  );
});

describe('properties', () => {
  const definitions = `
    transform One { from a oftype text; to b oftype text; b: a; }
    valuetype Row { property a oftype text; }
    transform Read { from l oftype SheetRow; to r oftype Row; r: { a: l . 0 }; }
    transform Copy { from l oftype Row; to r oftype Row; r: l; }`;
  it.each([
    'HttpExtractor { «unknown-property:ulr»: ""; }',
    '«missing-properties:SQLiteLoader» { }',
    'HttpExtractor { url: «property-type:5»; retries: «property-type:1.5»; }',
    'HttpExtractor { url: «unresolved-name:address»; }',
    'HttpExtractor { url: ""; retries: «property-value:-1»; retryBackoffMilliseconds: «property-value:999»; retryBackoffStrategy: «property-value:"Linear"»; }',
    'HttpExtractor { url: ""; retries: 0; retryBackoffMilliseconds: 1000; retryBackoffStrategy: "linear"; }',
    'LocalFileExtractor { filePath: "../a.csv"; }',
    'ArchiveInterpreter { archiveType: «property-value:"tar"»; }',
    'GtfsRTInterpreter { entity: «property-value:"trip"»; }',
    'TextFileInterpreter { encoding: «property-value:"utf-9"»; }',
    'TextFileInterpreter { encoding: "Shift_JIS"; lineBreak: «parameter-not-allowed:requires BREAK»; }',
    'TextFileInterpreter { encoding: "x-user-defined"; }',
    'CSVFileInterpreter { encoding: "nonsense"; }',
    'CSVFileInterpreter { «duplicate-property:encoding»: ""; «duplicate-property:enoding»: ""; }',
    'TextLineDeleter { lines: [1, «property-value:0»]; }',
    'TextLineDeleter { lines: «property-type:[1.5]»; }',
    'TextRangeSelector { lineFrom: «property-value:0»; }',
    'TextRangeSelector { lineFrom: «property-value:3»; lineTo: «property-value:2»; }',
    'CellWriter { at: «property-value:range A1:B2»; write: []; }',
    'CellWriter { at: range A1:A2; write: «property-advice:["a"]»; }',
    'CellWriter { at: row 1; write: ["a"]; }',
    'CellWriter { at: cell **; write: ["a"]; }',
    'ColumnDeleter { delete: [column C, range C1:C*, «property-value:range C1:D*», «property-value:row 1»]; }',
    'RowDeleter { delete: [row 0, row *, range A3:*3, «property-value:cell A3»]; }',
    'CellRangeSelector { select: «bad-cells:range B1:A1»; }',
    'CellRangeSelector { select: cell «bad-cells:b»3; }',
    'TableInterpreter { columns: [«property-value:"a" oftype text», "A" oftype text, «property-value:"a" oftype integer»]; }',
    'TableInterpreter { columns: ["a" oftype «type-not-allowed:Regex»]; }',
    'TableInterpreter { columns: Row; parseWith: Read; }',
    'TableInterpreter { columns: «property-value:Row»; }',
    'TableInterpreter { columns: «property-value:text»; parseWith: Read; }',
    'TableInterpreter { columns: []; parseWith: «property-value:Read»; }',
    'TableInterpreter { columns: Row; parseWith: «property-value:One»; }',
    'TableInterpreter { columns: Row; parseWith: «property-value:Copy»; }',
    'TableTransformer { inputColumn: "a"; outputColumn: "b"; use: One; }',
    'TableTransformer { inputColumn: «property-type:["a"]»; outputColumn: "b"; use: One; }',
    'TableTransformer { inputColumns: «property-value:["a", "b"]»; outputColumn: "b"; uses: One; }',
    'TableTransformer { inputColumns: ["a"]; outputColumn: "b"; «duplicate-property:use»: One; «duplicate-property:uses»: One; }',
  ])(
    '%s',
    holds((block) => `pipeline P { block B oftype ${block} } ${definitions}`),
  );
});

describe('columns', () => {
  const flow = (blocks: string) => `pipeline P {
    Rows -> A -> B;
    block Rows oftype TableInterpreter { columns: ["name" oftype text, "share" oftype Percent]; }
    ${blocks}
    transform Half { from n oftype decimal; to half oftype decimal; half: n / 2; }
  }`;
  const half = (name: string, input: string, output: string) =>
    `block ${name} oftype TableTransformer { inputColumns: [${input}]; outputColumn: ${output}; uses: Half; }`;
  it.each([
    half('A', '"share"', '"half"') + half('B', '"half"', '"x"'),
    half('A', '«unknown-column:"Share"»', '"half"') + half('B', '«column-type:"name"»', '"x"'),
    half('A', '"share"', '"name"') + half('B', '"name"', '"x"'),
    half('A', '"share"', 'requires NAME') + half('B', '"anything"', '"x"'),
    'block A oftype DOIStandardizer { doiColumn: «unknown-column:"doi"»; }' + half('B', '"share"', '"x"'),
  ])('%s', holds(flow));

  it('come out of a composite, and a close one is suggested', async () => {
    const model = await parse(`pipeline P { S -> T; block S oftype GTFSStopsInterpreter { }
      block T oftype TableTransformer { inputColumns: ["stop_nmae"]; outputColumn: "a"; uses: RemoveHttp; } }`);
    expect(model.diagnostics.find(({ code }) => code === 'unknown-column')).toMatchObject({
      severity: 2,
      message: 'The table has no column "stop_nmae". Did you mean "stop_name"?',
      data: { suggestion: '"stop_name"' },
    });
  });
});

it('checks runtime parameters, and never quotes one that does not parse', async () => {
  const text = `pipeline P {
    block A oftype HttpExtractor { url: «missing-parameter:requires constructor»; retries: «property-value:requires N»; followRedirects: «bad-parameter:requires F»; }
    block B oftype C { share: «bad-parameter:requires N»; fine: requires N; } }
    builtin blocktype C { input a oftype None; output b oftype None; property share oftype Percent; property fine oftype decimal; }`;
  const model = await parse(unmarked(text));
  const problems = parameterProblems(model, { N: '-1', F: 'secret' });
  expect(marked(model, problems)).toBe(text);
  expect(JSON.stringify(problems)).not.toContain('secret');
});
