import { describe, expect, it } from 'vitest';
import { parseWith, remarked } from '../../fixtures/marked-models.ts';

const holds = async (text: string) => expect(await remarked(text)).toBe(text);
const reading = (path: string, name = 'Source') =>
  `block ${name} oftype LocalFileExtractor { filePath: ${path}; }`;
const writing = (path: string) => `block Export oftype CSVFileLoader { file: ${path}; }`;
const firstProblem = async (block: string, code: string) =>
  (await parseWith(`pipeline P { ${block} }`)).diagnostics.find((problem) => problem.code === code);

describe('backslashes', () => {
  it.each([
    reading('«path-escape:"data\\new\\table.csv"»'),
    reading('«path-escape:"C:\\data\\a.csv"»'),
    reading('"C:\\\\data\\\\new.csv"'),
    writing('«path-escape:"out\\rain.csv"»'),
    'block Pick oftype FilePicker { path: «path-escape:"data\\stops.csv"»; }',
    'block Csv oftype CSVInterpreter { delimiter: "\\t"; }',
  ])('%s', (block) => holds(`pipeline P { ${block} }`));

  it('are found in what a composite hands to a path, and only there', () =>
    holds(`composite blocktype Get {
      input in_ oftype None; output out oftype File;
      property path oftype text: «path-escape:"data\\new"»; property note oftype text: "a\\tb";
      in_ -> Source -> out; ${reading('path')}
    }
    pipeline P { block A oftype Get { path: «path-escape:"other\\new"»; note: "\\n"; } }`));

  it('are found in an import', async () => {
    const { diagnostics } = await parseWith('use * from "lib\\types.jv";');
    expect(diagnostics.map(({ code }) => code)).toContain('path-escape');
  });

  it('are explained, with the path as it should be written', async () => {
    expect(await firstProblem(reading('"data\\new\\table.csv"'), 'path-escape')).toMatchObject({
      severity: 2,
      message:
        'A backslash starts an escape, so this path reads \\n as a line break, \\t as a tab. Write "data/new/table.csv", which works on Windows too.',
    });
    const share = await firstProblem(reading('"\\\\office\\data.csv"'), 'path-escape');
    expect(share?.data?.suggestion).toBe('"//office/data.csv"');
  });
});

describe('a loader that aims at a source', () => {
  it.each([
    `pipeline P { ${reading('"in.csv"')} ${writing('«overwrites-source:"./data/../in.csv"»')} }`,
    `pipeline P { ${reading('"in.csv"')} ${writing('"out.csv"')} }`,
    `pipeline P { ${reading('"in.csv"')} } pipeline Q { ${writing('«overwrites-source:"in.csv"»')} }`,
    `pipeline P { ${writing('"between.csv"')} } pipeline Q { ${reading('"between.csv"')} } pipeline R { ${writing('"between.csv"')} }`,
    `composite blocktype Save { input in_ oftype Table; output out oftype None; property name oftype text;
       in_ -> Export -> out; ${writing('name')} }
     pipeline P { ${reading('"in.csv"')} block Store oftype Save { name: «overwrites-source:"in.csv"»; } }`,
  ])('%s', holds);
});

describe('a CSV loader', () => {
  it.each([
    ['report.xlsx', 'report.csv'],
    ['rows.JSON', 'rows.csv'],
    ['rows.csv.parquet', 'rows.csv'],
  ])('says that %s will be CSV', async (name, better) => {
    expect(await firstProblem(writing(`"${name}"`), 'property-advice')).toMatchObject({
      message: expect.stringContaining('writes CSV'),
      data: { suggestion: `"${better}"` },
    });
  });

  it('minds no other ending', () => holds(`pipeline P { ${writing('"json.tsv"')} }`));
});
