import { entriesOf } from '../../../language/value-parts.ts';
import type { Value } from '../../../language/value.ts';
import type { BlockTypeView, BlockView } from '../../../language/view/document-view.ts';

export interface Renaming {
  from: string;
  to: string;
}

/** The column that a block gives under another name than before, if that is all that has changed. */
export function renamedColumn(
  before: BlockView,
  after: BlockView,
  type: BlockTypeView | undefined,
): Renaming | undefined {
  // Until a new block is set up, the later blocks go by the columns that reach it.
  const known = before.outputColumns ?? (before.missing.length > 0 ? before.inputColumns : undefined);
  if (!known || !after.outputColumns)
    return type?.output === 'Table'
      ? onlyDifference(namesGiven(before, type), namesGiven(after, type))
      : undefined;
  const renaming = onlyDifference(
    known.map(({ name }) => name),
    after.outputColumns.map(({ name }) => name),
  );
  const arrives = (name: string): boolean => !!after.inputColumns?.some((column) => column.name === name);
  // One incoming column in place of another is a different choice, not a new name.
  return renaming && !(arrives(renaming.from) && arrives(renaming.to)) ? renaming : undefined;
}

function onlyDifference(before: string[], after: string[]): Renaming | undefined {
  const changed = before.flatMap((from, index) =>
    from === after[index] ? [] : [{ from, to: after[index]! }],
  );
  const [only] = changed;
  return before.length === after.length && changed.length === 1 && !after.includes(only!.from)
    ? only
    : undefined;
}

export function givesColumn(block: BlockView, type: BlockTypeView | undefined, name: string): boolean {
  return (
    block.outputColumns?.map((column) => column.name) ?? (type ? namesGiven(block, type) : [])
  ).includes(name);
}

/** Where the text does not tell the columns: the free texts and the names that the block's settings hold. */
function namesGiven(block: BlockView, type: BlockTypeView): string[] {
  const isText = (value: Value | undefined): value is string => typeof value === 'string';
  return type.properties.flatMap(({ name, control, choices, default: fallback }) => {
    const value = block.properties[name] ?? fallback;
    if (isText(value)) return control || choices ? [] : [value];
    if (control === 'input-column-pairs') return [];
    return entriesOf(value)
      .map((entry) => (control === 'input-column' ? entry.value : entry.name))
      .filter(isText);
  });
}
