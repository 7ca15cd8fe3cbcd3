const reasons: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'the name is taken',
  EACCES: 'you do not have permission',
  EPERM: 'you do not have permission, or another program holds it',
  EBUSY: 'another program holds it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a circle',
};

/** The system's error in the user's words: `Could not save /data/a.jv: the disk is full.` */
export function fileFailure(verb: string, path: string, cause: unknown): Error {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new Error(`Could not ${verb} ${path}: ${reasons[code] ?? message}.`, { cause });
}

export function isMissingFile(error: unknown): boolean {
  const { code, cause } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR' || (cause instanceof Error && isMissingFile(cause));
}
