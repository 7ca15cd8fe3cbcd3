const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a part of its path is a file, not a folder',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the disk is full, or allows no file of this size',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'its name is too long',
};

/** A failed file operation in plain words: `Cannot read "a.csv": it is a folder.` */
export function fileFault(action: 'read' | 'write', path: string, error: unknown): string {
  const { code = '', message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  const denied = action === 'read' ? 'permission is denied' : 'the file or its folder is read-only';
  const cause = code === 'EACCES' || code === 'EPERM' ? denied : (causes[code] ?? message);
  return `Cannot ${action} "${path}": ${cause}.`;
}
