import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { sourceOf, type Source } from '../sources/source.ts';
import { tagOf } from './documentation.ts';

const NO_CODE = '\n// Declared without code: ';

/** An extension's declarations, with a last line for those that it brings no executor for. Only text reaches the page. */
export const markWithoutCode = (declarations: string, types: readonly string[]): string =>
  types.length === 0 ? declarations : declarations + NO_CODE + types.join(' ');

const holdsCodeFor = ({ origin, text }: Source, type: string): boolean =>
  origin === 'library' || (origin === 'extension' && !text.split(NO_CODE)[1]?.split(' ').includes(type));

/**
 * The declaration whose executor carries out a block type. That is the type itself, unless it is declared as
 * `builtin` where there is no code for it, such as in a file. As in Jayvee, this means the implementation of
 * that name. It is an extension's, or else one of Jayvee's own. What only Jayvee Studio has is never meant,
 * since the declaration may be older than that.
 */
export const declarationBehind = memoize((type: ast.BlockTypeDefinition): ast.BlockTypeDefinition => {
  const source = sourceOf(type);
  if (type.kind === 'composite' || !source || holdsCodeFor(source, type.name)) return type;
  const builtinIn = (sources: readonly Source[]): ast.BlockTypeDefinition | undefined =>
    sources
      .filter((other) => holdsCodeFor(other, type.name))
      .flatMap(({ ast }) => ast.elements.filter((element) => element.$type === 'BlockTypeDefinition'))
      .find(({ kind, name }) => kind !== 'composite' && name === type.name);
  const ours = builtinIn(source.library.filesWith(type.name));
  return builtinIn(source.extensions) ?? (ours && tagOf(ours, 'studioOnly') === undefined ? ours : type);
});
