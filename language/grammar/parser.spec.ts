import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { CstUtils, isLeafCstNode } from 'langium';
import { expect, it } from 'vitest';
import { generatedFile } from '../fixtures/generated-files.ts';
import { print } from '../print/print.ts';
import { jayveeServices } from '../services.ts';
import { parseText } from './parser.ts';

const services = jayveeServices();
const numRuns = Number(process.env.EDIT_SEEDS ?? 200);

// Langium's parser knows no precedence: each operator takes all that follows it. So its chains of operators
// are regrouped here, by another method than our parser's and from a table of their own, loosest first.
const levels = [
  'if',
  'replace',
  'or',
  'and',
  'xor',
  '== !=',
  'matches',
  'in',
  '< <= > >=',
  '+ -',
  '* / %',
  'pow root',
  '.',
];
const sides = {
  BinaryExpression: ['left', 'right'],
  ReplaceExpression: ['subject', 'replacement'],
  ConditionalExpression: ['whenTrue', 'whenFalse'],
};

const operatorOf = (node) => node.operator ?? (node.$type === 'ReplaceExpression' ? 'replace' : 'if');
const tokensOf = (node) =>
  CstUtils.flattenCst(node.$cstNode)
    .filter((leaf) => !leaf.hidden)
    .toArray();

function isInParentheses(node) {
  const tokens = tokensOf(node);
  let depth = 0;
  const closing = tokens.findIndex(({ text }) => (depth += text === '(' ? 1 : text === ')' ? -1 : 0) === 0);
  return closing > 0 && closing === tokens.length - 1;
}

/** Operands and operations in turn, in the order of the text. */
function chainOf(node) {
  const [first, last] = sides[node.$type].map((side) =>
    node[side].$type in sides && !isInParentheses(node[side]) ? chainOf(node[side]) : [node[side]],
  );
  return [...first, node, ...last];
}

/** The last of the loosest operators is the root. */
function regrouped(chain, convert) {
  if (chain.length === 1) return convert(chain[0]);
  const root = levels
    .map((level) =>
      chain.findLastIndex((node, at) => at % 2 === 1 && level.split(' ').includes(operatorOf(node))),
    )
    .find((at) => at >= 0);
  const [left, right] = [chain.slice(0, root), chain.slice(root + 1)].map((part) => regrouped(part, convert));
  const [first, last] = sides[chain[root].$type];
  const middle = plain({ ...chain[root], [first]: undefined, [last]: undefined }, convert);
  return { ...middle, [first]: left, [last]: right, from: left.from, to: right.to };
}

/** A node's features and its stretch of text. */
function plain(node, convert) {
  const converted = (value) => value?.$refText ?? (value?.$type ? convert(value) : value);
  const features = Object.entries(node)
    .filter(([key]) => key === '$type' || !key.startsWith('$'))
    .map(([key, value]) => [key, Array.isArray(value) ? value.map(converted) : converted(value)]);
  return { ...Object.fromEntries(features), ...spanOf(node) };
}

const spanOf = ({ $cstNode }) => ({ from: $cstNode.offset, to: $cstNode.end });
const ourTree = (node) => plain(node, ourTree);

/** Langium's tree, with what the grammar's comments leave to the parser. Notes the chains that it regroups. */
function theirTree(node, chains) {
  const convert = (inner) => theirTree(inner, chains);
  if (node.$type in sides) {
    const chain = chainOf(node);
    if (chain.length > 3) chains.push(spanOf(node));
    return { ...regrouped(chain, convert), ...spanOf(node) };
  }
  if (
    node.$type === 'NamedList' &&
    node.entries.length === 0 &&
    node.$container.$type === 'TransformAssignment'
  )
    return { $type: 'RowLiteral', fields: [], ...spanOf(node) };
  const tree = plain(node, convert);
  const key = {
    TextLiteral: 'value',
    Import: 'path',
    ColumnReference: 'name',
    ColumnDeclaration: 'name',
    NamedEntry: 'name',
  }[node.$type];
  const source =
    key &&
    tokensOf(node)
      .find(({ text }) => /^["'`]/.test(text))
      .text.replaceAll('\r\n', '\n');
  if (source?.startsWith('"""')) tree[key] = source.slice(3, -3);
  if (source?.startsWith('`')) tree[key] = source.slice(1, -1).replaceAll('``', '`');
  return tree;
}

/** Every token and comment, and the nodes above them except inside a regrouped chain. */
const syntaxTree = (root, chains) =>
  CstUtils.streamCst(root.$cstNode)
    .filter(
      (cst) => isLeafCstNode(cst) || !chains.some(({ from, to }) => from <= cst.offset && cst.end <= to),
    )
    .map((cst) => {
      // Which operation a comment or a parenthesis belongs to depends on the grouping.
      const isMoved =
        /^(\/[/*]|[()]$)/.test(cst.text) &&
        chains.some(({ from, to }) => from <= cst.offset && cst.end <= to);
      const type = isMoved ? '' : cst.astNode.$type.replace('RowLiteral', 'NamedList');
      return `${cst.offset}-${cst.end} ${type} ${cst.grammarSource?.$type} ${isLeafCstNode(cst)}`;
    })
    .toArray();

/** Says whether operators had to be regrouped. */
function expectSameTrees(text, ours, label) {
  const theirs = services.parser.LangiumParser.parse(text);
  expect([ours.parserErrors, theirs.parserErrors], label).toEqual([[], []]);
  const chains = [];
  expect(ourTree(ours.value), label).toEqual(theirTree(theirs.value, chains));
  expect(syntaxTree(ours.value, chains), label).toEqual(syntaxTree(theirs.value, chains));
  return chains.length > 0;
}

it("builds the same trees as Langium's own parser, for every file of ours that parses", () => {
  const root = `${import.meta.dirname}/../..`;
  const files = globSync('{conformance,examples,language}/**/*.jv', { cwd: root })
    .map((file) => ({ file, text: readFileSync(`${root}/${file}`, 'utf8') }))
    .map((one) => ({ ...one, ours: parseText(one.text, services) }))
    .filter(({ file, ours }) => ours.parserErrors.length === 0 || /^(language|conformance.valid)/.test(file));
  const withChains = files.filter(({ file, text, ours }) => expectSameTrees(text, ours, file));
  expect(files.length).toBeGreaterThan(200);
  expect(withChains.length).toBeGreaterThan(15);
});

it('does so for generated files too', () => {
  const withChains = fc
    .sample(generatedFile, { seed: 2, numRuns })
    .map(print)
    .filter((text) => expectSameTrees(text, parseText(text, services), text));
  expect(withChains.length).toBeGreaterThan(numRuns / 20);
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
