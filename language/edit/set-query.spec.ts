import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { shownQuery } from '../print/query-layout.ts';
import { viewOf } from '../view/view-of.ts';
import { edited } from './fixtures/edited.ts';

const file = (body: string) => `pipeline P {\n  block Q oftype SQLQuery {${body}}\n}\n`;
const set = (query: string, text: string) =>
  edited({ op: 'setQuery', graph: 'P', block: 'Q', property: 'query', query }, text);
const shown = async (text: string) =>
  shownQuery(viewOf(await parse(text)).graphs[0].blocks[0].properties.query);

const twoLines = file(`
    query: """
      select "Shop name"

        from Shops
    """;
  `);

it.each(['\n  ', '\n    query: "select 1";\n  '])(
  'writes several lines as an indented raw text, over %j',
  async (body) => {
    expect(await set('\nselect "Shop name"\n\n  from Shops\n', file(body))).toBe(twoLines);
  },
);

it('writes one line as an ordinary text', async () => {
  expect(await set('select * from Shops\n', file('\n  '))).toBe(
    file('\n    query: "select * from Shops";\n  '),
  );
});

it('follows tabs, CRLF and blocks on one line', async () => {
  const text =
    'pipeline P {\r\n\tblock Q oftype SQLQuery { }\r\n\tblock L oftype RowLimiter { count: 1; }\r\n}';
  expect(await set('select 1\nfrom T', text)).toBe(
    text.replace('{ }', '{ query: """\r\n\t\tselect 1\r\n\t\tfrom T\r\n\t"""; }'),
  );
});

it.each([
  '\n    query: """\n            select a\n              from T\n  """; // why\n  ',
  '\n    query: """select a\n              from T""";\n  ',
  ' query: """select a"""; ',
  " query: 'select a'; ",
])('changes only what was typed in %j', async (body) => {
  const query = await shown(file(body));
  expect(await set(query, file(body))).toBe(file(body));
  expect(await set(query.replace('select a', 'select b'), file(body))).toBe(
    file(body.replace('select a', 'select b')),
  );
});

it('does not indent the inside of a text in the query', async () => {
  expect(await set("select 'a\nb', -- it's\n$$c\nd$$", file('\n  '))).toBe(
    file(`\n    query: """\n      select 'a\nb', -- it's\n      $$c\nd$$\n    """;\n  `),
  );
});

it('shows again whatever was typed', async () => {
  const pieces = ['a', ' ', '\t', '\n', '\n', "'", '"a"', '--', '/*', '*/', '$$', '\\', '}'];
  const queries = fc
    .array(fc.constantFrom(...pieces), { maxLength: 12 })
    .map((all) => `s ${all.join(' ')} z`);
  await fc.assert(
    fc.asyncProperty(queries, fc.constantFrom(twoLines, file(' ')), async (query, text) => {
      expect(await shown(await set(query, text))).toBe(query);
    }),
    { seed: 12, numRuns: 150 },
  );
});
