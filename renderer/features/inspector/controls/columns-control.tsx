import { useState, type ReactNode } from 'react';
import { itemsOf } from '../../../../language/value-parts.ts';
import type { ColumnValue } from '../../../../language/value.ts';
import { useIncomingNames } from '../../../ground/results/incoming.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';
import { detectColumns } from './detect-columns.ts';
import { ItemList } from './item-list.tsx';
import { changeItems } from './list-controls.tsx';
import { TypePicker } from './type-picker.tsx';

const LEFT_OUT_SHOWN = 30;

export function ColumnsControl({ id, graph, block, value, set }: ControlProps): ReactNode {
  const columns = itemsOf(value) as ColumnValue[];
  const firstRow = useIncomingNames(graph, block);
  const header = block.properties.header === false ? [] : [...new Set(firstRow)].filter(Boolean);
  const leftOut = header.filter((name) => !columns.some(({ column }) => column === name));
  const change = changeItems<ColumnValue>(set);
  const amend = (index: number, part: Partial<ColumnValue>): Promise<string | undefined> =>
    change((all) => all.map((entry, position) => (position === index ? { ...entry, ...part } : entry)));
  const add = (column: string): Promise<string | undefined> =>
    change((all) => [...all, { column, type: 'text' }]);
  const [detecting, setDetecting] = useState(false);
  return (
    <>
      <LinkButton
        disabled={detecting}
        onClick={() => {
          setDetecting(true);
          void detectColumns(graph, block.name)
            .catch(notifyFailure)
            .finally(() => setDetecting(false));
        }}
      >
        {detecting ? 'Reading the data…' : 'Detect from data'}
      </LinkButton>
      <ItemList noun="column" ordered items={columns} onChange={(how) => tellIfRefused(change(how))}>
        {({ column, type }, index) => (
          <>
            <CommitField
              aria-label={`Name of column ${index + 1}`}
              aria-invalid={header.length > 0 && !header.includes(column)}
              title={column}
              list={`${id}-names`}
              value={column}
              onCommit={(name) => amend(index, { column: name })}
            />
            <TypePicker
              aria-label={`Type of ${column}`}
              graph={graph}
              value={type}
              onPick={(to) => tellIfRefused(amend(index, { type: to }))}
            />
          </>
        )}
      </ItemList>
      <datalist id={`${id}-names`}>
        {leftOut.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <CommitField
        {...labelling(id)}
        clears
        list={`${id}-names`}
        placeholder="Add a column, then Enter"
        value=""
        onCommit={(name) => (name ? add(name) : Promise.resolve(undefined))}
      />
      {columns.length > 0 && leftOut.length > 0 && (
        <div className="chips">
          <span className="soft">Left out:</span>
          {leftOut.slice(0, LEFT_OUT_SHOWN).map((name) => (
            <button
              key={name}
              type="button"
              className="chip"
              aria-label={`Add ${name}`}
              title={`Add ${name}`}
              onClick={() => tellIfRefused(add(name))}
            >
              + {name}
            </button>
          ))}
          {leftOut.length > LEFT_OUT_SHOWN && (
            <span className="soft">and {leftOut.length - LEFT_OUT_SHOWN} more</span>
          )}
        </div>
      )}
    </>
  );
}
