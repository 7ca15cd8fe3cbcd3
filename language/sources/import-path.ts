const absolute = /^(?:[\\/]|[A-Za-z]:[\\/])/;
/** As on Windows, `..` does not lead out of a network share. */
const shareRoot = /^\/\/(?:[?.]\/UNC\/)?[^/]+\/[^/]+\//i;

/** The file that `use … from "relative"` names in the file at `importer`, with that path's kind of slash. */
export function importPath(importer: string | undefined, relative: string): string {
  const isWindows = importer?.includes('\\') === true && !importer.startsWith('/');
  const folder = absolute.test(relative) ? '' : (importer ?? '').replace(/[^\\/]*$/, '');
  return normalize(folder + relative, isWindows);
}

export const normalPath = (path: string): string => importPath(path, path.replace(/^.*[\\/]/s, ''));

function normalize(path: string, isWindows: boolean): string {
  const slashed = isWindows ? path.replaceAll('\\', '/') : path;
  const share = isWindows ? shareRoot.exec(slashed) : null;
  const [root] = share ?? /^(?:[A-Za-z]:\/|\/\/(?=[^/])|\/)?/.exec(slashed)!;
  const segments: string[] = [];
  for (const segment of slashed.slice(root.length).split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!root) segments.push(segment);
  }
  const joined = root + segments.join('/');
  return isWindows ? joined.replaceAll('/', '\\') : joined;
}
