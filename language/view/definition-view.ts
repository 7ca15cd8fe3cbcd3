import { AstUtils, type AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { graphsOf } from '../model/graph.ts';
import { inputsOf, outputOf, resultOf } from '../model/transform.ts';
import { baseReferenceOf, propertiesOfType, typeOf } from '../model/value-type.ts';
import { printType } from '../print/print-expression.ts';
import { noteOf } from '../note.ts';
import { namesIn } from '../scope/names.ts';
import { allIn, visibleFrom } from '../scope/scope.ts';
import { sourceOf } from '../sources/source.ts';
import { primitiveOf } from '../types/type.ts';
import type { Port } from '../value.ts';
import type { DefinitionView } from './document-view.ts';
import { helpOf } from './help-of.ts';
import { ruleOf } from './rule-of.ts';

export type ShownDefinition = ast.TransformDefinition | ast.ValueTypeDefinition | ast.ConstraintDefinition;

export const definitionKinds = {
  TransformDefinition: 'transform',
  ValueTypeDefinition: 'valuetype',
  ConstraintDefinition: 'constraint',
} as const;

export const isShownDefinition = (node: AstNode): node is ShownDefinition => node.$type in definitionKinds;

/** The name of the pipeline or composite that holds the element. */
export const graphNameOf = ({ $container }: ShownDefinition | ast.Block): string | undefined =>
  $container.$type === 'JayveeFile' ? undefined : $container.name;

const portOf = ({ name, type }: ast.TransformPort | ast.ValueTypeProperty): Port => ({
  name: name ?? '',
  type: printType(type),
});

function constraintNamesOf({ constraints, elements }: ast.ValueTypeDefinition): string[] {
  const named = elements.flatMap((member) =>
    member.$type === 'ValueTypeConstraint' && member.property ? [member.expression] : [],
  );
  return [...(constraints?.elements ?? []), ...named].flatMap((entry) =>
    entry?.$type === 'NameReference' && entry.target ? [entry.target.$refText] : [],
  );
}

const unusedViewOf = memoize((definition: ShownDefinition): DefinitionView => {
  const origin = sourceOf(definition)?.origin ?? 'file';
  const graph = graphNameOf(definition);
  const note = origin === 'file' ? noteOf(definition) : helpOf(definition).text;
  const common = { name: definition.name, origin, ...(graph && { graph }), note, usedBy: [] };
  switch (definition.$type) {
    case 'TransformDefinition': {
      const output = outputOf(definition);
      return {
        kind: 'transform',
        ...common,
        inputs: inputsOf(definition)
          .filter(({ name }) => name)
          .map(portOf),
        ...(output?.name && { output: portOf(output) }),
        expression: resultOf(definition)?.$cstNode?.text ?? '',
      };
    }
    case 'ValueTypeDefinition': {
      const fields = propertiesOfType(definition);
      const base = baseReferenceOf(definition);
      const shape =
        fields.length > 1
          ? { fields: fields.map(portOf) }
          : { base: printType(base), primitive: primitiveOf(typeOf(base)) };
      return { kind: 'valuetype', ...common, ...shape, constraints: constraintNamesOf(definition) };
    }
    case 'ConstraintDefinition': {
      const on = printType(definition.on ?? definition.type?.ref?.on);
      return { kind: 'constraint', ...common, on, rule: ruleOf(definition) };
    }
  }
});

function usersIn(nodes: AstNode[]): Map<AstNode, DefinitionView['usedBy']> {
  const users = new Map<AstNode, Set<ShownDefinition | ast.Block>>();
  for (const node of nodes) {
    if (node.$type !== 'TypeReference' && node.$type !== 'NameReference') continue;
    const used = (node as ast.TypeReference | ast.NameReference).target?.ref;
    if (!used || !isShownDefinition(used)) continue;
    const user = AstUtils.getContainerOfType(
      node,
      (around): around is ShownDefinition | ast.Block =>
        around.$type === 'Block' || isShownDefinition(around),
    );
    if (user?.name) users.set(used, (users.get(used) ?? new Set()).add(user));
  }
  return new Map(
    Array.from(users, ([used, elements]) => [
      used,
      Array.from(elements, (user) => ({
        kind: user.$type === 'Block' ? ('block' as const) : ('definition' as const),
        name: user.name,
        graph: graphNameOf(user),
      })),
    ]),
  );
}

/** The file's own first. The built-in types, such as `text`, are not among them. `nodes` are all of the file's. */
export function definitionViewsOf(file: ast.JayveeFile, nodes: AstNode[]): DefinitionView[] {
  const users = usersIn(nodes);
  // One name may stand for elements of different kinds.
  const found = (Object.keys(definitionKinds) as ShownDefinition['$type'][]).flatMap((kind) => [
    ...graphsOf(file).flatMap((graph) => [...allIn([namesIn(graph)], [kind])]),
    ...visibleFrom(file, [kind]),
  ]);
  return found
    .filter(([, definition]) => !('builtin' in definition && definition.builtin))
    .map(([name, definition]) => ({ ...unusedViewOf(definition), name, usedBy: users.get(definition) ?? [] }))
    .sort((a, b) => Number(a.origin !== 'file') - Number(b.origin !== 'file'));
}
