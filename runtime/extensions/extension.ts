import { markWithoutCode } from '../../language/model/redeclaration.ts';
import { builtinBlocks, type AnyExecutor, type BlockRegistry } from '../blocks/registry.ts';

/** More block types. It is the default export of an extension's file. */
export interface Extension {
  /** Jayvee text with a `builtin blocktype` for each of `blocks`. */
  declarations: string;
  blocks: Record<string, AnyExecutor>;
}

export function registryWith(extensions: readonly Extension[]): BlockRegistry {
  const added = extensions.flatMap(({ blocks }) =>
    Object.entries(blocks).map(
      ([type, executor]) => [type, () => Promise.resolve({ default: executor })] as const,
    ),
  );
  return { ...builtinBlocks, extensions: Object.fromEntries(added) };
}

/** For `parse`. */
export function librariesOf(extensions: readonly Extension[]): string[] {
  const withoutCode = Object.keys(builtinBlocks.library).filter(
    (type) => !extensions.some(({ blocks }) => Object.hasOwn(blocks, type)),
  );
  return extensions.map((extension) =>
    markWithoutCode(
      extension.declarations,
      withoutCode.filter((type) => declares(extension, type)),
    ),
  );
}

export const declares = ({ declarations }: Extension, type: string): boolean =>
  new RegExp(`blocktype\\s+${type}\\b`).test(declarations);
