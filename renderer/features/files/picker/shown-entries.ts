import type { FolderEntry, PickRequest } from '../../../../app/contract/file-system.ts';

const byName = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Folders first, then the files that fit. Hidden ones show only when the search begins with a dot. */
export function shownEntries(
  entries: FolderEntry[],
  { mode, filter }: PickRequest,
  search: string,
): FolderEntry[] {
  const wanted = search.toLowerCase();
  return entries
    .filter(({ name, kind }) => {
      const lower = name.toLowerCase();
      if (!lower.includes(wanted) || (name.startsWith('.') && !search.startsWith('.'))) return false;
      if (kind === 'folder') return true;
      return (
        mode !== 'folder' && (filter?.extensions.some((extension) => lower.endsWith(`.${extension}`)) ?? true)
      );
    })
    .sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || byName.compare(a.name, b.name));
}
