const reasons: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'the name is taken',
  EACCES: 'you do not have permission',
  EPERM: 'you do not have permission, or another program holds it',
  EBUSY: 'another program holds it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the disk is full, or allows no file of this size',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a circle',
};

/** The system's error in the user's words: `Could not save /data/a.jv: the disk is full.` */
export function fileFailure(verb: string, path: string, cause: unknown): Error {
  return new Error(`Could not ${verb} ${path}: ${reasonOf(cause, /^(write|save)$/.test(verb))}.`, { cause });
}

function reasonOf(cause: unknown, isWriting: boolean): string {
  const { code = '', syscall, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
  if (isWriting && code === 'EACCES') return `${reasons.EACCES}, or the file or its folder is read-only`;
  // So fails the making of a file's folders, where one of them is a file.
  if (isWriting && code === 'EEXIST' && syscall === 'mkdir') return reasons.ENOTDIR!;
  return reasons[code] ?? message;
}

export function isMissingFile(error: unknown): boolean {
  const { code, cause } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR' || (cause instanceof Error && isMissingFile(cause));
}
