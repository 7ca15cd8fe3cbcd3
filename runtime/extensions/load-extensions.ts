import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtinBlocks, type BlockRegistry } from '../blocks/registry.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import { declares, librariesOf, registryWith, type Extension } from './extension.ts';

export interface LoadedExtensions {
  extensions: Extension[];
  /** For `parse`. */
  libraries: string[];
  /** The built-in blocks and those of the extensions. */
  registry: BlockRegistry;
}

/** Runs the extensions' code, so the paths must come from the user. Rejects with a message for the user. */
export async function loadExtensions(paths: readonly string[]): Promise<LoadedExtensions> {
  const extensions: Extension[] = [];
  const taken = new Set<string>();
  for (const path of new Set(paths.map((given) => resolve(given)))) {
    const extension = await loadExtension(path);
    for (const type of Object.keys(extension.blocks)) {
      if (taken.has(type))
        throw new Error(`The extension "${path}" adds the block type ${type}, which another one has added.`);
      // Only a declaration hides the library's type, so this executor would never run.
      if (Object.hasOwn(builtinBlocks.library, type) && !declares(extension, type))
        throw new Error(
          `The extension "${path}" must declare ${type} to take the place of the built-in one.`,
        );
      taken.add(type);
    }
    extensions.push(extension);
  }
  return {
    extensions,
    libraries: librariesOf(extensions),
    registry: registryWith(extensions),
  };
}

async function loadExtension(path: string): Promise<Extension> {
  const facts = await stat(path).catch((error: unknown) => {
    throw fileFailure('read', path, error);
  });
  const refusal = (why: string): Error => new Error(`Cannot load the extension "${path}": ${why}`);
  if (facts.isDirectory()) throw refusal('it is a folder. Name its JavaScript file.');
  const module = (await import(/* @vite-ignore */ pathToFileURL(path).href).catch((error: unknown) => {
    throw refusal(error instanceof Error ? error.message : String(error));
  })) as { default?: Partial<Extension> };

  const { declarations, blocks } = module.default ?? {};
  if (typeof declarations !== 'string' || typeof blocks !== 'object' || blocks === null) {
    throw refusal('its default export must be an object with `declarations` and `blocks`.');
  }
  const idle = Object.keys(blocks).find((type) => typeof blocks[type]?.run !== 'function');
  if (idle !== undefined) throw refusal(`its block ${idle} has no function \`run\`.`);
  return { declarations, blocks };
}
