import type { AnyExecutor, BlockRegistry } from '../blocks/registry.ts';

/** More block types. It is the default export of an extension's file. */
export interface Extension {
  /** Jayvee text with a `builtin blocktype` for each of `blocks`. */
  declarations: string;
  blocks: Record<string, AnyExecutor>;
}

export function registryWith(builtin: BlockRegistry, extensions: readonly Extension[]): BlockRegistry {
  const added = extensions.flatMap(({ blocks }) =>
    Object.entries(blocks).map(
      ([type, executor]) => [type, () => Promise.resolve({ default: executor })] as const,
    ),
  );
  return { ...Object.fromEntries(added), ...builtin };
}
