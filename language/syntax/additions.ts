// Where a file uses what Jayvee Studio adds to the grammar. None of it is a sign of one of Jayvee's syntaxes.
import type { AstNode } from 'langium';
import * as ast from '../generated/ast.ts';
import { rawQuotes } from '../grammar/quoting.ts';
import { inputsOf, inputsOfBlock, pipesIntoInput } from '../model/inputs.ts';
import type { Source } from '../sources/source.ts';
import { at, type Where } from '../validation/report.ts';

type Add = (construct: string, where: Where) => void;

export function findAdditionAt(node: AstNode, add: Add): void {
  if (ast.isPipeEnd(node) && node.input !== undefined) add("An input's name after a dot", at(node, 'input'));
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
}

export function findRawTexts({ parsed }: Source, add: Add): void {
  for (const { image, startOffset } of parsed.tokens) {
    if (image.startsWith(rawQuotes))
      add('A text in three quotes', { offset: startOffset, end: startOffset + image.length });
  }
}
