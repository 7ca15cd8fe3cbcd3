import { useRef, useState, type ReactNode } from 'react';
import { itemsOf } from '../../../../language/value-parts.ts';
import { useIncomingNames } from '../../../ground/results/incoming.ts';
import { useInputTables } from '../../../ground/results/input-tables.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { Picker } from './choice-controls.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { ItemList } from './item-list.tsx';
import { changeItems, TextListControl } from './list-controls.tsx';

const SEARCHED_FROM = 9;

/** Ticks some of the columns that arrive. They are listed in the order in which they were ticked. */
export function InputColumnsControl(props: ControlProps): ReactNode {
  const { id, graph, block, property, value, set } = props;
  const ofFirst = useIncomingNames(graph, block);
  const other = useInputTables(block).find(({ input }) => input === property.columnsOf);
  const incoming = property.columnsOf ? (other?.columns.map(({ name }) => name) ?? []) : ofFirst;
  // Ahead of the text until that has caught up, so that a tick shows at once.
  const [ahead, setAhead] = useState<string[]>();
  const [search, setSearch] = useState('');
  const [ordering, setOrdering] = useState(false);
  const lastClicked = useRef<string>(undefined);
  if (incoming.length === 0) return <TextListControl {...props} />;

  const chosen = ahead ?? (itemsOf(value) as string[]);
  const lost = [...new Set(chosen)].filter((name) => !incoming.includes(name));
  const wanted = search.trim().toLowerCase();
  const shown = [...lost, ...new Set(incoming)].filter((name) => name.toLowerCase().includes(wanted));

  function change(how: (all: string[]) => string[]): void {
    const next = how(chosen);
    setAhead(next);
    tellIfRefused(
      changeItems<string>(set)(how).finally(() => setAhead((now) => (now === next ? undefined : now))),
    );
  }

  function tick(names: string[], on: boolean): void {
    change((all) =>
      on
        ? [...all, ...names.filter((name) => !all.includes(name))]
        : all.filter((name) => !names.includes(name)),
    );
  }

  function click(name: string, extending: boolean): void {
    const [from, to] = [shown.indexOf(lastClicked.current ?? name), shown.indexOf(name)];
    const range = extending && from >= 0 ? shown.slice(Math.min(from, to), Math.max(from, to) + 1) : [name];
    lastClicked.current = name;
    tick(range, !chosen.includes(name));
  }

  return (
    <>
      {incoming.length >= SEARCHED_FROM && (
        <input
          className="field"
          type="search"
          aria-label={`Search the columns for ${property.title}`}
          placeholder={`Search ${incoming.length} columns…`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <div role="group" aria-labelledby={`${id}-label`} aria-describedby={`${id}-help`} className="tick-list">
        {shown.map((name) => (
          <label key={name} className="row" title={name}>
            <input
              type="checkbox"
              checked={chosen.includes(name)}
              onChange={({ nativeEvent }) =>
                click(name, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
              }
            />
            <span className={`one-line ${lost.includes(name) ? 'error-text' : ''}`}>
              {name}
              {lost.includes(name) && ' (not found)'}
            </span>
          </label>
        ))}
        {shown.length === 0 && <p className="soft">No column has that name.</p>}
      </div>
      <div className="row tick-tools">
        <small className="soft grow" title="Shift and a click ticks a range">
          {chosen.length} of {incoming.length}
        </small>
        <LinkButton disabled={shown.every((name) => chosen.includes(name))} onClick={() => tick(shown, true)}>
          {wanted ? 'Tick these' : 'All'}
        </LinkButton>
        <LinkButton
          disabled={!shown.some((name) => chosen.includes(name))}
          onClick={() => tick(shown, false)}
        >
          {wanted ? 'Untick these' : 'None'}
        </LinkButton>
        <LinkButton
          disabled={chosen.length < 2}
          aria-expanded={ordering}
          onClick={() => setOrdering(!ordering)}
        >
          Order
        </LinkButton>
      </div>
      {ordering && chosen.length > 1 && (
        <ItemList noun="column" ordered items={chosen} onChange={change}>
          {(item, index) => (
            <Picker
              aria-label={`column ${index + 1}`}
              names={incoming}
              value={item}
              onPick={(name) => change((all) => all.with(index, name))}
            />
          )}
        </ItemList>
      )}
    </>
  );
}
