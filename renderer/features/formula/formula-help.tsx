import { useState, type ReactNode } from 'react';
import { functionGroups } from '../../../language/functions/functions.ts';
import { summaries } from '../../../language/functions/summaries.ts';
import type { Port } from '../../../language/value.ts';
import { Message } from '../../ground/ui/message.tsx';
import {
  columnCompletion,
  functionCompletion,
  namesOf,
  type Callable,
  type Completion,
} from './formula-completions.ts';

interface FormulaHelpProps {
  columns: Port[];
  verbatim?: boolean;
  isTotal?: boolean;
  onInsert: (completion: Completion) => void;
}

const spreadsheetOperators =
  'Calculate with `+ - * /`, compare with `=`, `<>`, `<` or `>=`, combine with `and`, `or`, `not`, and join texts with `&`. A text goes in "quotes".';
const ownOperators =
  'Calculate with `+ - * /`, compare with `==`, `!=`, `<` or `>=`, and combine with `and`, `or`, `not`. A text goes in "quotes".';

/** Every column and function, to search and to insert with a click. */
export function FormulaHelp(props: FormulaHelpProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="formula-help" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{props.columns.length > 0 ? 'Functions and columns' : 'Functions'}</summary>
      {open && <HelpList {...props} />}
    </details>
  );
}

function HelpList({ columns, verbatim, isTotal, onInsert }: FormulaHelpProps): ReactNode {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const isNamed = (entry: Callable): boolean => namesOf(entry).some(holdsAll);
  const all: { title: string; functions: readonly Callable[] }[] = isTotal
    ? [{ title: 'Summaries', functions: summaries }, ...functionGroups]
    : functionGroups;
  const found = all.flatMap(({ title, functions }) =>
    functions.filter((entry) => holdsAll(`${namesOf(entry).join(' ')} ${entry.help} ${title}`)),
  );
  const groups =
    words.length === 0
      ? all
      : [
          {
            title: 'Functions',
            functions: found.toSorted((a, b) => Number(isNamed(b)) - Number(isNamed(a))),
          },
        ];
  const named = columns.filter(({ name }) => holdsAll(name));
  const columnGroup = named.length > 0 && (
    <div role="group" aria-label="Columns">
      <p className="heading">Columns</p>
      <ColumnChips columns={named} onInsert={onInsert} />
    </div>
  );
  return (
    <div className="stack">
      <input
        className="field"
        type="search"
        aria-label="Search functions and columns"
        placeholder="Search, such as round or month"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
        // In a dialog, Enter would send the form.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <div className="formula-entries">
        {words.length === 0 && (
          <p className="soft">
            <Message>{verbatim ? ownOperators : spreadsheetOperators}</Message>
          </p>
        )}
        {words.length > 0 && columnGroup}
        {groups.map(
          ({ title, functions }) =>
            functions.length > 0 && (
              <div key={title} role="group" aria-label={title}>
                <p className="heading">{title}</p>
                {functions.map((entry) => (
                  <button
                    key={entry.signature}
                    type="button"
                    className="function-entry"
                    onClick={() => onInsert(functionCompletion(entry))}
                  >
                    <code className="signature">{entry.signature}</code>{' '}
                    <span>
                      <Message>{entry.help}</Message>
                    </span>{' '}
                    <code className="soft">
                      {entry.example.formula} → {entry.example.result}
                    </code>
                  </button>
                ))}
              </div>
            ),
        )}
        {words.length === 0 && columnGroup}
        {found.length + named.length === 0 && <p className="soft">Nothing matches “{search.trim()}”.</p>}
      </div>
    </div>
  );
}

export function ColumnChips({
  columns,
  onInsert,
  children,
}: FormulaHelpProps & { children?: ReactNode }): ReactNode {
  return (
    <div className="chips" onMouseDown={(event) => event.preventDefault()}>
      {columns.map((column) => (
        <button
          key={column.name}
          type="button"
          className="chip"
          title={`Insert ${column.name}`}
          onClick={() => onInsert(columnCompletion(column))}
        >
          {column.name}
        </button>
      ))}
      {children}
    </div>
  );
}
