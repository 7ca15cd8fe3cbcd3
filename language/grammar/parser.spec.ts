import { globSync, readFileSync } from 'node:fs';
import { CstUtils, isLeafCstNode, type CstNode } from 'langium';
import { expect, it } from 'vitest';
import { jayveeServices } from '../services.ts';
import { parseText } from './parser.ts';
import { precedence } from './precedence.ts';

const services = jayveeServices();

const plain = (node: unknown) =>
  JSON.stringify(node, (key, value) =>
    key.startsWith('$') && key !== '$type' ? undefined : (value?.$refText ?? value),
  );

const shapeOf = (root: CstNode) =>
  CstUtils.streamCst(root)
    .map(
      (node) =>
        `${node.offset}-${node.end} ${node.astNode.$type} ${node.grammarSource?.$type} ${isLeafCstNode(node)}`,
    )
    .toArray();

it("builds the same trees as Langium's own parser", () => {
  const root = `${import.meta.dirname}/../..`;
  let compared = 0;
  for (const file of globSync(
    ['conformance/valid/**/*.jv', 'conformance/run/next/*/*.jv', 'language/library/*.jv'],
    { cwd: root },
  )) {
    const text = readFileSync(`${root}/${file}`, 'utf8');
    const ours = parseText(text, services);
    const theirs = services.parser.LangiumParser.parse(text);
    expect([ours.parserErrors, theirs.parserErrors], file).toEqual([[], []]);
    // That one knows no precedence, so it groups several operators differently.
    const statements = ours.tokens
      .map(({ image }) => (precedence.has(image) ? '+' : image === ';' ? ';' : ''))
      .join('');
    if (statements.includes('++')) continue;
    expect(JSON.parse(plain(ours.value)), file).toEqual(JSON.parse(plain(theirs.value)));
    expect(shapeOf(ours.value.$cstNode), file).toEqual(shapeOf(theirs.value.$cstNode));
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

it('gives each operation its own stretch of text', () => {
  const { value } = parseText('constraint C on integer: (1 + 2) * 3 /* c */ - 4 * 5 > value;', services);
  const { left } = value.elements[0].expression;
  expect([left, left.left, left.left.left, left.right].map((node) => node.$cstNode.text)).toEqual([
    '(1 + 2) * 3 /* c */ - 4 * 5',
    '(1 + 2) * 3',
    '(1 + 2)',
    '4 * 5',
  ]);
});
