import { GripVertical, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton, LinkButton } from '../../../ground/ui/button.tsx';

interface ItemListProps<Item> {
  /** What one item is called: "column". */
  noun: string;
  items: Item[];
  onChange: (change: <Any>(items: Any[]) => Any[]) => void;
  /** Whether their order matters, so that they can be dragged, or moved with the arrow keys. */
  ordered?: boolean;
  /** Otherwise a long list is cut short at first. */
  showsAll?: boolean;
  children: (item: Item, index: number) => ReactNode;
}

const SHOWN_AT_FIRST = 60;

export function ItemList<Item>({
  noun,
  items,
  onChange,
  ordered,
  showsAll,
  children,
}: ItemListProps<Item>): ReactNode {
  const [dragged, setDragged] = useState<number>();
  const [limit, setLimit] = useState(showsAll ? Infinity : SHOWN_AT_FIRST);
  const move = (from: number, to: number): void =>
    onChange((all) => all.toSpliced(from, 1).toSpliced(to, 0, ...all.slice(from, from + 1)));
  return (
    <ul className="item-list">
      {items.slice(0, limit).map((item, index) => (
        <li
          key={index}
          onDragOver={(event) => dragged !== undefined && event.preventDefault()}
          onDrop={() => dragged !== undefined && dragged !== index && move(dragged, index)}
        >
          {ordered && (
            <button
              type="button"
              className="grip"
              aria-label={`Move ${noun} ${index + 1}`}
              title="Drag, or press the up and down arrows"
              draggable
              onDragStart={(event) => {
                event.dataTransfer.setDragImage(event.currentTarget.parentElement!, 8, 16);
                setDragged(index);
              }}
              onDragEnd={() => setDragged(undefined)}
              onKeyDown={(event) => {
                const to = index + ({ ArrowUp: -1, ArrowDown: 1 }[event.key] ?? NaN);
                if (!(to >= 0 && to < items.length)) return;
                event.preventDefault();
                move(index, to);
                event.currentTarget.closest('ul')?.querySelectorAll<HTMLElement>('.grip')[to]?.focus();
              }}
            >
              <GripVertical size={13} aria-hidden />
            </button>
          )}
          {children(item, index)}
          <IconButton
            icon={X}
            label={`Remove ${noun} ${index + 1}`}
            look="quiet"
            small
            onClick={() => onChange((all) => all.toSpliced(index, 1))}
          />
        </li>
      ))}
      {items.length > limit && (
        <li>
          <LinkButton onClick={() => setLimit(Infinity)}>Show all {items.length}</LinkButton>
        </li>
      )}
    </ul>
  );
}
