import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { sourceOf, type Source } from '../sources/source.ts';
import { tagOf } from './documentation.ts';

/**
 * The declaration whose executor carries out a block type. That is the type itself, unless a file has declared
 * it as `builtin`: a file holds no code, so as in Jayvee this means the implementation of that name. It is an
 * extension's, or else one of Jayvee's own. What only Jayvee Studio has is never meant, since the file may be
 * older than that.
 */
export const declarationBehind = memoize((type: ast.BlockTypeDefinition): ast.BlockTypeDefinition => {
  const source = sourceOf(type);
  if (type.kind === 'composite' || (source?.origin !== 'file' && source?.origin !== 'import')) return type;
  const builtinIn = (sources: readonly Source[]): ast.BlockTypeDefinition | undefined =>
    sources
      .flatMap(({ ast }) => ast.elements.filter((element) => element.$type === 'BlockTypeDefinition'))
      .find(({ kind, name }) => kind !== 'composite' && name === type.name);
  const ours = builtinIn(source.library.filesWith(type.name));
  return builtinIn(source.extensions) ?? (ours && tagOf(ours, 'studioOnly') === undefined ? ours : type);
});
