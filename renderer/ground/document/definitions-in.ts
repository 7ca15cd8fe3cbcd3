import { isPrimitive, primitiveNames, type Primitive } from '../../../language/types/primitives.ts';
import type { DefinitionView } from '../../../language/view/document-view.ts';

const primitiveTitles: Record<Primitive, string> = {
  text: 'Text',
  integer: 'Integer',
  decimal: 'Decimal',
  boolean: 'True or false',
  date: 'Date',
  datetime: 'Date and time',
};

export function typeTitle(type: string): string {
  return isPrimitive(type) ? primitiveTitles[type] : type;
}

/** The definitions of one kind that can be named in `graph`, the nearest first. */
export function definitionsIn<Kind extends DefinitionView['kind']>(
  all: DefinitionView[] | undefined,
  graph: string | undefined,
  kind: Kind,
): Extract<DefinitionView, { kind: Kind }>[] {
  const distance = ({ graph: holder, origin }: DefinitionView): number =>
    holder ? 0 : ['file', 'import', 'extension', 'library'].indexOf(origin) + 1;
  const seen = new Set<string>(primitiveNames);
  return (all ?? [])
    .filter(
      (definition): definition is Extract<DefinitionView, { kind: Kind }> =>
        definition.kind === kind && (!definition.graph || definition.graph === graph),
    )
    .toSorted((a, b) => distance(a) - distance(b))
    .filter(({ name }) => !seen.has(name) && seen.add(name));
}
