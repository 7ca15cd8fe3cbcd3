import { shareIn } from '../../../language/sources/network-share.ts';
import { readSourceText } from './source-file.ts';

/**
 * The network share that `path` is on, unless one of the `allowed` places is on it too. Ask before touching
 * any path that a document names, outside a run. Only Windows reaches other computers by a path alone.
 */
export function foreignShare(path: string, allowed: string[]): string | undefined {
  const share = process.platform === 'win32' ? shareIn(path) : undefined;
  return allowed.some((place) => shareIn(place) === share) ? undefined : share;
}

/** As `readSourceText`, but it refuses a file on a foreign share. `cure` says how to allow that. */
export async function readImportedText(
  path: string,
  allowed: string[],
  cure = '',
): Promise<string | undefined> {
  const share = foreignShare(path, allowed);
  if (share) throw new Error(`it is on ${share}, which is contacted only when you ask. ${cure}`.trim());
  return readSourceText(path);
}
