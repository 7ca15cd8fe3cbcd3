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
