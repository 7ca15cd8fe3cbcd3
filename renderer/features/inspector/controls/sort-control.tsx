import type { ReactNode } from 'react';
import { familyOf, type PrimitiveFacts } from '../../../../language/types/primitives.ts';
import { entriesOf } from '../../../../language/value-parts.ts';
import type { PropertyView } from '../../../../language/view/document-view.ts';
import { useIncomingTable } from '../../../ground/results/incoming.ts';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { Picker } from './choice-controls.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { PairList } from './pair-list.tsx';

const directions = ['ascending', 'descending'];

const titlesFor: Partial<Record<PrimitiveFacts['family'], string[]>> = {
  text: ['A to Z', 'Z to A'],
  date: ['Earliest first', 'Latest first'],
  boolean: ['False first', 'True first'],
};

/** Its names are columns, and its choices are the two directions. */
export const isSortOrder = ({ control, choices }: PropertyView): boolean =>
  control === 'input-column' && choices?.map(({ value }) => value).join() === directions.join();

/** Columns, each with its direction, which is worded for what the column holds. */
export function SortControl(props: ControlProps): ReactNode {
  const { graph, block, property } = props;
  const { columns } = useIncomingTable(graph, block);
  const listed = entriesOf(props.value).map(({ name }) => name);
  return (
    <PairList {...props} words={{ pair: 'column', name: 'a column', value: 'an order' }}>
      {({ index, name, value, setValue, change }) => {
        const primitive = columns.find((column) => column.name === name)?.primitive;
        const titles =
          (primitive && titlesFor[familyOf(primitive)]) ?? property.choices!.map(({ label }) => label);
        const direction = typeof value === 'string' ? value : directions[0]!;
        const setColumn = (column: string): Promise<string | undefined> =>
          change((now) => ({ name: column, value: now.value ?? directions[0] }));
        const label = `Column ${index + 1}`;
        return (
          <div className="grow pair stacked">
            {columns.length > 0 ? (
              <Picker
                aria-label={label}
                title={name}
                names={columns
                  .map((column) => column.name)
                  .filter((other) => other === name || !listed.includes(other))}
                value={name || undefined}
                onPick={(picked) => tellIfRefused(setColumn(picked))}
              />
            ) : (
              <CommitField aria-label={label} placeholder="Column" value={name} onCommit={setColumn} />
            )}
            <Picker
              aria-label={`Order of column ${index + 1}`}
              names={titles}
              value={titles[directions.indexOf(direction)] ?? direction}
              onPick={(title) => tellIfRefused(setValue(directions[titles.indexOf(title)]))}
            />
          </div>
        );
      }}
    </PairList>
  );
}
