import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { viewOf } from '../../language/view/view-of.ts';
import { parse } from '../../main/library.ts';
import { runBlock, validate } from '../../main/testing.ts';
import json from './json-interpreter.js';

const read = (text: string, properties = '') =>
  runBlock(`JSONInterpreter { ${properties} }`, { extensions: [json], input: { text }, batchSize: 1 });

it.each([
  '[{"a": 12345678901234567890, "b": "}"}, {"b": {"c": [1]}, "a": null}]',
  '{"a": 12345678901234567890, "b": "}"}\n{"b": {"c": [1]}}\n',
  '[\n {\n  "a": 12345678901234567890,\n  "b": "}"\n },\n {"b": {\n"c": [1]}}\n]',
])('reads %j', async (text) => {
  expect((await read(text)).sheet).toEqual([
    ['a', 'b'],
    ['12345678901234567890', '}'],
    ['', '{"c":[1]}'],
  ]);
});

it('reads the fields asked for, and says when it leaves one out unasked', async () => {
  expect(await read('{"a": 1}\n{"b": true}', 'fields: ["b"];')).toMatchObject({
    sheet: [['b'], [''], ['true']],
    warnings: [],
  });
  expect((await read('{"a": 1}\n{"b": true}')).warnings).toEqual([expect.stringContaining('"b"')]);
});

it.each([
  ['[{"a": 1},', '', /cut short/],
  ['{"a": 1}\n{"a": }', '', /line 2 is not JSON/],
  ['[1, 2]', '', /no JSON object/],
])('fails on %j %s', async (text, properties, message) => {
  expect((await read(text, properties)).error).toMatch(message);
});

it('checks its properties before anything runs', async () => {
  await expect(read('{}', 'fields: ["a", "a"];')).rejects.toThrow(/named twice/);
});

it('is known only once it is loaded, and then reaches the palette and forms', async () => {
  const text = readFileSync(new URL('birds.jv', import.meta.url), 'utf8');
  expect(await validate(text)).toMatchObject([{ code: 'unresolved-name' }]);
  expect(await validate(text, { extensions: [json] })).toEqual([]);
  const { blockTypes } = viewOf(await parse(text, { libraries: [json.declarations] }));
  expect(blockTypes.find(({ origin }) => origin === 'extension')).toMatchObject({
    title: 'Read as JSON',
    category: 'Open it',
    properties: [{ name: 'fields', title: 'Fields' }],
  });
});
