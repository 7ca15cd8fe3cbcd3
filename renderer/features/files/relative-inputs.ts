import type { DocumentView } from '../../../language/view/document-view.ts';

/** The local files that the document's blocks read, as it names them, less those with an absolute path. */
export function relativeInputs(view: DocumentView | undefined): string[] {
  if (!view) return [];
  const fileProperties = new Map(
    view.blockTypes.map(({ name, properties }) => [
      name,
      properties.filter(({ control }) => control === 'open-file'),
    ]),
  );
  return view.graphs
    .flatMap(({ blocks }) => blocks)
    .flatMap(({ type, properties }) => fileProperties.get(type)?.map(({ name }) => properties[name]) ?? [])
    .filter(
      (value): value is string => typeof value === 'string' && /^(?![a-z]:)[^\\/\0][^\0]*$/i.test(value),
    );
}
