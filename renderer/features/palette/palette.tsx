import {
  type CSSProperties,
  type DragEvent,
  type KeyboardEvent,
  memo,
  type MouseEvent,
  type ReactNode,
  useState,
} from 'react';
import type { BlockTypeView } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { searchBlockTypes } from '../../ground/document/search-block-types.ts';
import { BlockIcon } from '../../ground/ui/block-icon.tsx';
import { LinkButton } from '../../ground/ui/button.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { useCanvas } from '../canvas/canvas-store.ts';
import { addBlockWhereItFits } from '../canvas/gestures/add-block.ts';
import { focusCanvas } from '../canvas/viewport.ts';
import { FileDefinitions } from './file-definitions.tsx';
import './palette.css';

const OWN_CATEGORY = 'In this file';

function add(type: BlockTypeView): void {
  addBlockWhereItFits(type).catch(notifyFailure);
}

/** Up and down walk through the entries. */
function walk(event: KeyboardEvent<HTMLElement>): void {
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, .palette-entry')];
  const position = stops.indexOf(event.target as HTMLElement);
  if (step === 0 || position < 0) return;
  event.preventDefault();
  stops[position + step]?.focus();
}

/** The keyboard gets there by walking. */
function showGroup({ currentTarget: heading }: MouseEvent<HTMLElement>): void {
  const entries = heading.parentElement!.querySelectorAll('.palette-entry');
  for (const entry of [entries[entries.length - 1], entries[0]]) entry?.scrollIntoView({ block: 'nearest' });
}

export function Palette(): ReactNode {
  const types = useDocument(({ view }) => view?.blockTypes);
  const [search, setSearch] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const searching = search.trim() !== '';
  const found = showsAll && !searching ? (types ?? []) : searchBlockTypes(types ?? [], search);
  const categories = Map.groupBy(found, ({ category }) => (searching ? 'Found' : category));
  const entries = (category: string): ReactNode =>
    categories.get(category)?.map((type) => <Entry key={type.name} type={type} />);
  const groups = [...categories.keys()].filter((category) => category !== OWN_CATEGORY);
  return (
    <div className="palette" onKeyDown={walk}>
      <input
        className="field"
        type="search"
        placeholder="Search blocks…"
        aria-label="Search blocks"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !searching || !found[0]) return;
          add(found[0]);
          setSearch('');
        }}
      />
      <div className="palette-list" style={{ '--groups': groups.length } as CSSProperties}>
        {groups.map((category, index) => (
          <div key={category} className="palette-group" role="group" aria-label={category}>
            <h2 className="heading" style={{ '--above': index } as CSSProperties} onClick={showGroup}>
              {category}
            </h2>
            {entries(category)}
          </div>
        ))}
        {searching && found.length === 0 && <p className="soft">No block matches “{search.trim()}”.</p>}
        {types && !searching && (
          <LinkButton onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Fewer blocks' : 'More blocks'}
          </LinkButton>
        )}
        {types && (
          <FileDefinitions title={OWN_CATEGORY} search={search}>
            {entries(OWN_CATEGORY)}
          </FileDefinitions>
        )}
      </div>
    </div>
  );
}

const Entry = memo(function Entry({ type }: { type: BlockTypeView }): ReactNode {
  function pickUp({ dataTransfer }: DragEvent): void {
    // Not plain text, which the text pane would take as typing.
    dataTransfer.setData('application/x-jayvee-block-type', type.name);
    dataTransfer.effectAllowed = 'copy';
    useCanvas.setState({ draggedType: type });
  }
  return (
    <button
      type="button"
      className="palette-entry"
      title={`${type.help}\n\nIn the text: ${type.name}`}
      draggable
      onDragStart={pickUp}
      onDragEnd={() => useCanvas.setState({ draggedType: undefined, dropTarget: undefined })}
      onClick={({ detail: clicks }) => {
        add(type);
        // By keyboard the focus stays, for the next block.
        if (clicks > 0) focusCanvas();
      }}
    >
      <BlockIcon type={type} />
      <span className="one-line">{type.title}</span>
    </button>
  );
});
