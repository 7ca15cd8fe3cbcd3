import { useState, type ReactNode } from 'react';
import type { Choices, ReadCell, ReadColumn, Reading } from '../../../app/contract/start.ts';
import { familyOf } from '../../../language/types/primitives.ts';
import { Button } from '../../ground/ui/button.tsx';
import { counted } from '../../ground/ui/quantities.ts';

export type ColumnChoice = NonNullable<Choices['columns']>[string];

const TYPES: Record<ReadColumn['type'], string> = {
  text: 'Text',
  integer: 'Whole number',
  decimal: 'Decimal',
  boolean: 'True or false',
};
const COLUMNS_AT_ONCE = 100;

interface SampleTableProps {
  reading: Reading;
  choices: Choices;
  onChange: (index: number, choice: ColumnChoice) => void;
}

export function SampleTable({ reading, choices, onChange }: SampleTableProps): ReactNode {
  const [shown, setShown] = useState(COLUMNS_AT_ONCE);
  // A click shows at once, before the host has answered.
  const columns = reading.columns.slice(0, shown).map((column) => {
    const { keep = column.keep, type = column.type } = choices.columns?.[column.index] ?? {};
    return { ...column, keep, type };
  });
  const hidden = reading.columns.length - columns.length;
  return (
    <div className="sample">
      <table aria-label="The first rows">
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading
                key={column.index}
                column={column}
                onChange={(choice) => onChange(column.index, choice)}
              />
            ))}
            {hidden > 0 && (
              <th scope="col">
                <Button onClick={() => setShown(shown + COLUMNS_AT_ONCE)}>
                  {counted(hidden, 'more column')}
                </Button>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {reading.rows.map((row, at) => (
            <tr key={at}>
              {columns.map((column, position) => (
                <Cell key={column.index} cell={row[position]!} column={column} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading({
  column,
  onChange,
}: {
  column: ReadColumn;
  onChange: (choice: ColumnChoice) => void;
}): ReactNode {
  const { name, keep, type } = column;
  const [typed, setTyped] = useState<string>();
  const rename = (): void => {
    if (typed !== undefined && typed !== name) onChange({ name: typed });
    setTyped(undefined);
  };
  return (
    <th scope="col" className={keep ? undefined : 'left-out'}>
      <span className="visually-hidden">{name}</span>
      <div className="row">
        <input
          type="checkbox"
          aria-label={`Keep ${name}`}
          checked={keep}
          onChange={(event) => onChange({ keep: event.target.checked })}
        />
        <input
          className="column-name"
          aria-label={`Name of ${name}`}
          title={name}
          style={{ minWidth: `${Math.min(name.length + 2, 30)}ch` }}
          value={typed ?? name}
          onChange={(event) => setTyped(event.target.value)}
          onBlur={rename}
          onKeyDown={(event) => event.key === 'Enter' && rename()}
        />
      </div>
      <select
        className="field"
        aria-label={`Type of ${name}`}
        title={`In Jayvee: ${type}`}
        value={type}
        onChange={(event) => onChange({ type: event.target.value as ReadColumn['type'] })}
      >
        {Object.entries(TYPES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </th>
  );
}

function Cell({ cell: { text, state }, column }: { cell: ReadCell; column: ReadColumn }): ReactNode {
  const isNumber = familyOf(column.type) === 'number';
  const className = `${isNumber ? 'number' : ''} ${column.keep ? '' : 'left-out'}`;
  if (!state || !column.keep) return <td className={className}>{text}</td>;
  const look = state === 'bad' ? 'error' : text ? '' : 'plain';
  return (
    <td className={className}>
      <span
        className={`pill ${look}`}
        title={state === 'bad' ? 'Its row is set aside' : 'Stored as no value'}
      >
        {text || 'empty'}
      </span>
    </td>
  );
}
