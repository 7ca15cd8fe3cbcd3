import { Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { typeTitle } from '../../../ground/document/definitions-in.ts';
import type { InputTable } from '../../../ground/results/input-tables.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';

interface TableListProps {
  tables: InputTable[];
  /** Columns of each table. */
  shownAtFirst: number;
  onInsert: (name: string) => void;
}

export function TableList({ tables, shownAtFirst, onInsert }: TableListProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (tables.length === 0) return <small className="soft">Connect a table, and its columns show here.</small>;
  const limit = showsAll ? Infinity : shownAtFirst;
  return (
    // The cursor stays in the editor.
    <div className="query-tables stack" onMouseDown={(event) => event.preventDefault()}>
      {tables.map(({ block, columns }) => (
        <div key={block} role="group" aria-label={`Table ${block}`} className="chips">
          <button
            type="button"
            className="table-name"
            title={`Insert ${block}`}
            onClick={() => onInsert(block)}
          >
            <Table2 size={14} aria-hidden /> {block}
          </button>
          {columns.slice(0, limit).map(({ name, type }) => (
            <button
              key={name}
              type="button"
              className="chip"
              title={`Insert ${name}${type && ` (${typeTitle(type)})`}`}
              onClick={() => onInsert(name)}
            >
              {name}
            </button>
          ))}
          {columns.length > limit && (
            <LinkButton onClick={() => setShowsAll(true)}>and {columns.length - limit} more</LinkButton>
          )}
        </div>
      ))}
    </div>
  );
}
