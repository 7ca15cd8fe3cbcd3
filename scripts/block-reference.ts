// Makes docs/blocks.md from the standard library's declarations, and docs/functions.md. Run it after a change to either.
import { writeFileSync } from 'node:fs';
import { columnFlowOf } from '../language/blocks/column-flow.ts';
import type { PropertyDefinition } from '../language/generated/ast.ts';
import { declaredProperties, type OwnerType } from '../language/model/block-type.ts';
import { innerChainOf } from '../language/model/graph.ts';
import { parse } from '../language/parse.ts';
import { visibleFrom } from '../language/scope/scope.ts';
import { propertyViewOf } from '../language/view/block-type-view.ts';
import type { BlockTypeView, DefinitionView } from '../language/view/document-view.ts';
import { helpOf } from '../language/view/help-of.ts';
import { portsOf } from '../language/view/ports-of.ts';
import { viewOf } from '../language/view/view-of.ts';
import { functionReference, functionsFile } from './function-reference.ts';
import { code, page, table } from './markdown.ts';

export const referenceFile = `${import.meta.dirname}/../docs/blocks.md`;

const introduction = `<!-- Made by \`node scripts/block-reference.ts\` from language/library/. Change it there. -->

# Blocks

Every block, value type, constraint and transform that a file can use without \`use\`. Each block has the title that the editor shows, and its name in the text. A pipe joins two blocks where the first gives what the second takes.`;

function propertyRow(property: PropertyDefinition): string[] {
  const { name, title, help, type, required, choices, openChoices } = propertyViewOf(property);
  const { tags } = helpOf(property);
  const syntaxes = tags.get('syntax')?.[0]?.split(' ');
  const alias = tags.get('alsoSpelt')?.[0];
  const notes = [
    `**${title}.** ${help}`,
    choices && !openChoices && `One of ${choices.map(({ value }) => code(`"${value}"`)).join(', ')}.`,
    syntaxes && `It belongs to the ${syntaxes.map(code).join(' and ')} syntax.`,
    alias && `It may also be written ${alias.replace(/^\w+/, code)}.`,
    tags.has('studioOnly') && 'Only Jayvee Studio has it.',
  ];
  const standard = property.default?.$cstNode?.text;
  return [
    code(name),
    code(type),
    required ? 'required' : standard ? code(standard) : 'optional',
    notes.filter(Boolean).join(' '),
  ];
}

function propertyTable(type: OwnerType): string[] {
  const rows = [...declaredProperties(type).values()].map(propertyRow);
  return rows.length > 0 ? [table(['Property', 'Type', 'Default', 'Meaning'], rows)] : [];
}

export async function blockReference(): Promise<string> {
  const model = await parse('');
  const { blockTypes, definitions } = viewOf(model);
  const declarations = visibleFrom(model.ast, ['BlockTypeDefinition']);

  function blockSection(view: BlockTypeView): string[] {
    const { name, title, help, studioOnly } = view;
    const type = declarations.get(name)!;
    const chain = innerChainOf(type);
    const columns = chain.length > 0 ? columnFlowOf(chain.at(-1)!).output : undefined;
    return [
      `### ${title}`,
      `${code(name)} · ${portsOf(view)}`,
      studioOnly ? `${help} Only Jayvee Studio has it.` : help,
      ...(chain.length > 0
        ? [`It is made of ${chain.map((block) => code(block.type.$refText)).join(' → ')}.`]
        : []),
      ...(columns ? [`Its columns are ${columns.map((column) => code(column.name)).join(', ')}.`] : []),
      ...propertyTable(type),
    ];
  }

  const definitionRows = (kind: DefinitionView['kind']): string[][] =>
    definitions.filter((found) => found.kind === kind).map(({ name, note }) => [code(name), note]);
  const ioRows = Array.from(visibleFrom(model.ast, ['IoTypeDefinition']), ([name, type]) => [
    name,
    helpOf(type).text,
  ]);
  const primitiveRows = [...visibleFrom(model.ast, ['ValueTypeDefinition'])]
    .filter(([name, type]) => type.builtin && /^[a-z]/.test(name))
    .map(([name, type]) => [code(name), helpOf(type).text]);

  const ownBlocks = blockTypes.filter(({ studioOnly }) => studioOnly).map(({ name }) => code(name));

  const parts = [
    introduction,
    `Only Jayvee Studio has the blocks ${ownBlocks.join(', ')}, and the value types \`date\` and \`datetime\`. Jayvee cannot run a file that uses one. A \`Formula\` can call these [functions](functions.md), and a \`Summary\` is a [total](formulas.md#totals).`,
    table(['In a pipe', 'What it is'], ioRows),
    ...[...Map.groupBy(blockTypes, ({ category }) => category)].flatMap(([category, types]) => [
      `## ${category}`,
      ...types.flatMap(blockSection),
    ]),
    '## Value types',
    table(['Name', 'What it holds'], [...primitiveRows, ...definitionRows('valuetype')]),
    '## Constraints',
    table(['Name', 'It holds when'], definitionRows('constraint')),
    ...[...visibleFrom(model.ast, ['ConstraintTypeDefinition'])].flatMap(([name, type]) => [
      `### ${name}`,
      helpOf(type).text,
      ...propertyTable(type),
    ]),
    '## Transforms',
    table(['Name', 'What it does'], definitionRows('transform')),
  ];
  return page(referenceFile, parts);
}

if (import.meta.main) {
  writeFileSync(referenceFile, await blockReference());
  writeFileSync(functionsFile, await functionReference());
}
