import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { importedFile, namesIn, publishedIn, type Kind, type Named, type NameTable } from './names.ts';
import { allIn, findIn, lookUp, visibleFrom } from './scope.ts';

/** What a reference may name. */
export interface Lookup {
  /** The kinds that fit. Each further list is tried only if those before it find nothing. */
  kinds: readonly (readonly Kind[])[];
  /** Set if only this table counts, and not the scopes around. */
  only?: { table: NameTable | undefined };
}

const definitions: Kind[] = [
  'ValueTypeDefinition',
  'ConstraintDefinition',
  'TransformDefinition',
  'BlockTypeDefinition',
  'ConstraintTypeDefinition',
  'IoTypeDefinition',
];
const variables: Kind[] = ['TransformPort', 'PropertyDefinition', 'ValueTypeProperty'];
const operands: Kind[] = [...variables, 'ConstraintDefinition', 'TransformDefinition'];

/** Every AST type has at most one reference, so the node tells what it may name. */
export function lookupFor(node: AstNode): Lookup {
  switch (node.$type) {
    case 'Block':
      return { kinds: [['BlockTypeDefinition']] };
    case 'BlockTypePort':
      return { kinds: [['IoTypeDefinition']] };
    case 'ConstraintDefinition':
      return { kinds: [['ConstraintTypeDefinition']] };
    case 'Publication':
      return { kinds: [definitions] };
    case 'ImportedName': {
      const file = importedFile((node as ast.ImportedName).$container);
      return { kinds: [definitions], only: { table: file && publishedIn(file) } };
    }
    case 'TransformAssignment':
      return { kinds: [['TransformPort']], only: { table: namesIn(node.$container!) } };
    case 'ValueTypeConstraint':
      return { kinds: [['ValueTypeProperty']], only: { table: namesIn(node.$container!) } };
    case 'PipeEnd':
      return lookupForPipeEnd(node as ast.PipeEnd);
    case 'NameReference':
      return lookupForName(node as ast.NameReference);
    default:
      return { kinds: [['ValueTypeDefinition']] };
  }
}

function lookupForPipeEnd(end: ast.PipeEnd): Lookup {
  const chain = end.$container;
  const only = { table: namesIn(chain.$container) };
  if (chain.$type === 'LegacyPipe' || chain.$container.$type === 'Pipeline')
    return { kinds: [['Block']], only };
  const isOuter = end === chain.ends[0] || end === chain.ends.at(-1);
  return { kinds: isOuter ? [['BlockTypePort'], ['Block']] : [['Block'], ['BlockTypePort']], only };
}

function lookupForName(name: ast.NameReference): Lookup {
  const wanted = kindWantedAt(name);
  if (wanted) return { kinds: [[wanted], operands, ['ValueTypeDefinition']] };
  // Anything but a port or property leaves these two words to be literals.
  if (/^(invalid|missing)$/.test(name.target?.$refText ?? '')) return { kinds: [variables] };
  return { kinds: [operands, ['ValueTypeDefinition']] };
}

/** Where one name may stand for two kinds of element, the place tells which is meant. */
function kindWantedAt(name: ast.NameReference): Kind | undefined {
  const parent = name.$container;
  if (parent.$type === 'ValueTypeConstraint') return parent.property && 'ConstraintDefinition';
  if (parent.$type === 'CollectionLiteral')
    return parent.$container.$type === 'ValueTypeDefinition' ? 'ConstraintDefinition' : undefined;
  if (parent.$type !== 'PropertyAssignment') return undefined;
  const type = definitionOfProperty(parent)?.type;
  const element = type?.arguments[0]?.target?.$refText;
  const typeName = type?.target?.$refText;
  if (typeName === 'Transform') return 'TransformDefinition';
  if (typeName === 'Constraint') return 'ConstraintDefinition';
  return typeName === 'ValuetypeDefinition' || element === 'ValuetypeAssignment'
    ? 'ValueTypeDefinition'
    : undefined;
}

/** The element that a name stands for at the node's reference. */
export function resolveAt(node: AstNode, name: string): Named | undefined {
  const { kinds, only } = lookupFor(node);
  for (const fitting of kinds) {
    const element = only ? findInOnly(node, only.table, name, fitting) : lookUp(node, name, fitting);
    if (element) return element;
  }
  return undefined;
}

function findInOnly(
  node: AstNode,
  table: NameTable | undefined,
  name: string,
  kinds: readonly Kind[],
): Named | undefined {
  const first = findIn(table, name, kinds);
  if (first?.$type !== 'BlockTypePort') return first;
  // A composite's input and output may share a name.
  const direction = node.$containerIndex === 0 ? 'input' : 'output';
  return (
    table!.get(name)!.find((port) => port.$type === 'BlockTypePort' && port.direction === direction) ?? first
  );
}

/** What is worth offering at the node's reference, by name. */
export function candidatesAt(node: AstNode): Map<string, Named> {
  const { kinds, only } = lookupFor(node);
  return only ? allIn([only.table], kinds.flat()) : visibleFrom(node, kinds[0]!);
}
