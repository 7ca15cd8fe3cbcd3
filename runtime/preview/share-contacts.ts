import type { Model } from '../../language/parse.ts';
import { allImports } from '../../language/sources/all-imports.ts';
import { foreignShare } from '../io/files/network-shares.ts';
import type { RunEffects } from './preview.ts';

/** Adds to the contacts the network shares of all files and imports, but for the document's own. */
export function withShareContacts(effects: RunEffects, { source }: Model): RunEffects {
  const paths = [
    ...allImports(source).map(({ path }) => path),
    ...effects.reads.map(({ path }) => path),
    ...effects.writes.filter(({ isOnServer }) => !isOnServer).map(({ place }) => place),
  ];
  const own = source.path === undefined ? [] : [source.path];
  const shares = new Set(paths.flatMap((path) => foreignShare(path, own) ?? []));
  return {
    ...effects,
    contacts: [...effects.contacts, ...Array.from(shares, (place) => ({ place, isShare: true }))],
  };
}
