import * as ast from '../generated/ast.ts';
import { rawQuotes } from '../grammar/quoting.ts';
import { inputsOf, inputsOfBlock, pipesIntoInput } from '../model/inputs.ts';
import { walk } from '../model/walk.ts';
import type { Source } from '../sources/source.ts';
import { at, type Where } from '../validation/report.ts';

/** Where a file uses what Jayvee Studio adds to the grammar. None of it is a sign of one of Jayvee's syntaxes. */
export function additionsIn(source: Source): { message: string; where: Where }[] {
  const additions: { message: string; where: Where }[] = [];
  const add = (construct: string, where: Where): void => {
    additions.push({ message: `${construct} exists only in Jayvee Studio.`, where });
  };
  walk(source.ast, (node) => {
    if (ast.isPipeEnd(node) && node.input !== undefined)
      add("An input's name after a dot", at(node, 'input'));
    else if (ast.isBlockTypeDefinition(node) && node.kind === 'builtin' && inputsOf(node).length > 1)
      add('A block type with several inputs', at(node, 'name'));
    else if (
      ast.isBlock(node) &&
      inputsOfBlock(node).some((input) => input.many && pipesIntoInput(node, input).length > 1)
    )
      add('An input with several pipes', at(node, 'name'));
    else if (ast.isColumnReference(node)) add('A column in backticks', node);
    else if (ast.isFunctionCall(node)) add(`The call \`${node.name}(…)\``, at(node, 'name'));
    else if (ast.isNamedList(node)) add('A list of named values in braces', node);
  });
  for (const { image, startOffset } of source.parsed.tokens) {
    if (image.startsWith(rawQuotes))
      add('A text in three quotes', { offset: startOffset, end: startOffset + image.length });
  }
  return additions;
}
