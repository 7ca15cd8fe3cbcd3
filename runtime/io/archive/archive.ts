/** The files in a zip or gz file. It holds nothing open, so it needs no closing. */
export interface Archive {
  /** In the archive's order, without folders. */
  entries: ArchiveEntry[];
}

export interface ArchiveEntry {
  /** From the root: `/tides/may.csv`. */
  path: string;
  /** Unpacked. A gz file does not tell it. */
  size?: number;
  /** Why it cannot be unpacked, if it is encrypted or packed in a rare way. */
  unreadable?: string;
  /** The unpacked bytes, as often as wanted. Damage throws, at the latest after the last chunk. */
  read(): AsyncIterable<Uint8Array>;
}

/** The path from the root, without empty, `.` and `..` segments. Nothing if it climbs above the root. */
export function archivePath(path: string): string | undefined {
  const segments: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}

/**
 * The one of `paths` that is `wanted`. An "ö" may be stored as one character or, as macOS does, as "o" and
 * two dots; either matches the other, unless the archive has the very spelling too.
 */
export function matchingPath(wanted: string, paths: string[]): string | undefined {
  if (paths.includes(wanted)) return wanted;
  const alike = paths.filter((path) => path.normalize() === wanted.normalize());
  if (alike.length <= 1) return alike[0];
  throw new Error(
    `The archive has ${alike.length} files called "${wanted}", whose names differ only in how their accents ` +
      'are stored. Copy the name from the list of its files.',
  );
}
