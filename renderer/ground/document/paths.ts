// The page has no `node:path`. These take the host's absolute paths, of any system.

const isWindows = (path: string): boolean => /^([a-z]:|\\\\)/i.test(path);
const partsOf = (path: string): string[] => path.split(isWindows(path) ? /[\\/]/ : '/').filter(Boolean);

export function nameOf(path: string): string {
  return partsOf(path).at(-1) ?? path;
}

export function folderOf(path: string): string {
  const folder = path.slice(0, path.lastIndexOf(nameOf(path)));
  // A root keeps its separator.
  return /^(\/|[a-z]:[\\/])$/i.test(folder) ? folder : folder.slice(0, -1);
}

/**
 * How a pipeline should name a file: with forward slashes, and from the working folder if the file
 * is in or near it, so that the pipeline also runs on another machine.
 */
export function pathFrom(workingFolder: string, path: string): string {
  const from = partsOf(workingFolder);
  const to = partsOf(path);
  const fold = (part = ''): string => (isWindows(path) ? part.toLowerCase() : part);
  let shared = 0;
  while (shared < from.length && fold(from[shared]) === fold(to[shared])) shared++;
  const up = from.length - shared;
  if (up > 0 && (up > 2 || shared < 2)) return isWindows(path) ? path.replaceAll('\\', '/') : path;
  return [...Array<string>(up).fill('..'), ...to.slice(shared)].join('/') || '.';
}
