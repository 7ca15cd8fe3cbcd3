import { File, Folder } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { FolderEntry } from '../../../../app/contract/file-system.ts';
import { counted, formatBytes } from '../../../ground/ui/quantities.ts';

export const MOST_ENTRIES = 500;

const day = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

interface EntryListProps {
  id: string;
  entries: FolderEntry[];
  /** An index, or -1. */
  active: number;
  emptyText: string;
  onClick: (entry: FolderEntry, index: number) => void;
  onDoubleClick: (entry: FolderEntry) => void;
}

/** The keyboard stays in the picker's name field, which steers this list. */
export function EntryList({
  id,
  entries,
  active,
  emptyText,
  onClick,
  onDoubleClick,
}: EntryListProps): ReactNode {
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);

  return (
    <div className="picker-entries">
      <div
        id={id}
        role="listbox"
        aria-label="Files and folders"
        hidden={entries.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {entries.slice(0, MOST_ENTRIES).map((entry, index) => (
          <div
            key={entry.path}
            id={`${id}-${index}`}
            role="option"
            aria-label={entry.name}
            aria-selected={index === active}
            // The second click of a double click on a folder would land inside that folder.
            onClick={({ detail }) => detail < 2 && onClick(entry, index)}
            onDoubleClick={() => index === active && onDoubleClick(entry)}
          >
            {entry.kind === 'folder' ? (
              <Folder size={16} className="folder" aria-hidden />
            ) : (
              <File size={16} aria-hidden />
            )}
            <span className="one-line">{entry.name}</span>
            <small className="soft">{entry.kind === 'file' && formatBytes(entry.bytes)}</small>
            <small className="soft">{day.format(entry.modified)}</small>
          </div>
        ))}
      </div>
      {entries.length === 0 && <p className="soft">{emptyText}</p>}
      {entries.length > MOST_ENTRIES && (
        <p className="soft">
          {counted(entries.length - MOST_ENTRIES, 'more entry', 'more entries')}. Type a part of the name.
        </p>
      )}
    </div>
  );
}
