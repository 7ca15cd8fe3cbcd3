import { ArrowUpDown } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { JoinSide } from '../../../../app/contract/previews.ts';
import { runAction } from '../../../ground/actions/action.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { CommitField, type Commit } from '../../../ground/ui/commit-field.tsx';
import { Picker } from '../controls/choice-controls.tsx';
import { tellIfRefused, type ControlProps } from '../controls/control.ts';
import { PairList } from '../controls/pair-list.tsx';
import { isConnected, sides, useJoin, type Join } from './join.ts';
import { KeyReport } from './key-report.tsx';
import { KeySuggestions } from './key-suggestions.tsx';
import './join.css';

/** The keys of a join: a column of its first input, and the second's that must equal it. */
export function KeyPairsControl(props: ControlProps): ReactNode {
  const join = useJoin(props);
  const { pairs } = join;
  const suggestions = isConnected(join) && <KeySuggestions join={join} property={props.property.name} />;
  return (
    <>
      <div className="join-sides" tabIndex={-1}>
        <dl>
          {sides.map((side) => (
            <Fragment key={side}>
              <dt className="soft">{join.titles[side]}</dt>
              <dd className="one-line" title={join.tables[side]?.block}>
                {join.tables[side]?.block ?? <span className="pill">Connect one</span>}
              </dd>
            </Fragment>
          ))}
        </dl>
        <Button small disabled={!isConnected(join)} onClick={() => runAction('canvas.swap-inputs')}>
          <ArrowUpDown size={13} aria-hidden /> Swap
        </Button>
      </div>
      {pairs.length === 0 && suggestions}
      <PairList
        {...props}
        words={{ pair: 'key', name: 'a column of each table', value: 'a column of each table' }}
      >
        {({ index, name, value, setName, setValue }) => (
          <div className="grow key-pair">
            <KeyColumn
              join={join}
              side="main"
              index={index}
              name={name}
              taken={pairs.map(({ main }) => main)}
              onPick={setName}
            />
            <KeyColumn
              join={join}
              side="lookup"
              index={index}
              name={typeof value === 'string' ? value : ''}
              taken={[]}
              onPick={(picked) => setValue(picked || undefined)}
            />
          </div>
        )}
      </PairList>
      {pairs.length > 0 && isConnected(join) && <KeyReport join={join} otherKeys={suggestions} />}
    </>
  );
}

interface KeyColumnProps {
  join: Join;
  side: JoinSide;
  index: number;
  name: string;
  taken: string[];
  onPick: Commit;
}

function KeyColumn({ join, side, index, name, taken, onPick }: KeyColumnProps): ReactNode {
  const table = join.tables[side];
  const names = table?.columns.map((column) => column.name) ?? [];
  const label = `Key ${index + 1} in the ${join.titles[side].toLowerCase()}`;
  return (
    <>
      <small className="soft one-line" title={table?.block} aria-hidden>
        {table?.block ?? join.titles[side]}
      </small>
      {names.length > 0 ? (
        <Picker
          aria-label={label}
          title={name}
          names={names.filter((other) => other === name || !taken.includes(other))}
          value={name || undefined}
          onPick={(picked) => tellIfRefused(onPick(picked))}
        />
      ) : (
        <CommitField aria-label={label} placeholder="Column" value={name} onCommit={onPick} />
      )}
    </>
  );
}
