import type { ReactNode } from 'react';
import { itemsOf } from '../../../../language/value-parts.ts';
import type { Value } from '../../../../language/value.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';
import { ItemList } from './item-list.tsx';
import { typedNumber } from './typed-number.ts';

interface TypedListProps<Item> {
  id?: string;
  label?: string;
  noun: string;
  placeholder?: string;
  items: Item[];
  ordered?: boolean;
  textOf: (item: Item) => string;
  /** The items that a text stands for, or why it stands for none. */
  read: (text: string) => Item[] | string;
  onChange: (change: (items: Item[]) => Item[]) => Promise<string | undefined>;
}

/** A list whose items are typed, with an empty field at its end for the next one. */
export function TypedList<Item>({
  id,
  label,
  noun,
  placeholder,
  items,
  ordered,
  textOf,
  read,
  onChange,
}: TypedListProps<Item>): ReactNode {
  function put(text: string, position: number | undefined): Promise<string | undefined> {
    const added = read(text);
    if (typeof added === 'string') return Promise.resolve(added);
    return onChange((all) =>
      position === undefined ? [...all, ...added] : all.toSpliced(position, 1, ...added),
    );
  }
  return (
    <>
      <ItemList
        noun={noun}
        items={items}
        ordered={ordered}
        onChange={(change) => tellIfRefused(onChange(change))}
      >
        {(item, index) => (
          <CommitField
            aria-label={`${noun} ${index + 1}`}
            placeholder="(nothing)"
            value={textOf(item)}
            onCommit={(text) => put(text, index)}
          />
        )}
      </ItemList>
      <CommitField
        {...(id && labelling(id))}
        aria-label={label}
        clears
        placeholder={placeholder ?? `Add a ${noun}, then Enter`}
        value=""
        onCommit={(text) => (text === '' ? Promise.resolve(undefined) : put(text, undefined))}
      />
    </>
  );
}

export function changeItems<Item extends Value>(set: ControlProps['set']): TypedListProps<Item>['onChange'] {
  return (change) => set((now) => change(itemsOf(now) as Item[]));
}

export function TextListControl({ id, value, set }: ControlProps): ReactNode {
  const items = itemsOf(value) as string[];
  const onChange = changeItems<string>(set);
  return (
    <>
      <TypedList
        id={id}
        noun="text"
        ordered
        items={items}
        textOf={String}
        read={(text) => [text]}
        onChange={onChange}
      />
      {!items.includes('') && (
        <LinkButton onClick={() => tellIfRefused(onChange((all) => [...all, '']))}>
          Add an empty text
        </LinkButton>
      )}
    </>
  );
}

export function readNumber(whole: boolean): (text: string) => number[] | string {
  return (text) => {
    const number = typedNumber(text, whole);
    return typeof number === 'string' ? number : [number];
  };
}

export function NumberListControl({ id, property, value, set }: ControlProps): ReactNode {
  return (
    <TypedList
      id={id}
      noun="number"
      items={itemsOf(value) as number[]}
      textOf={String}
      read={readNumber(property.type.includes('integer'))}
      onChange={changeItems(set)}
    />
  );
}
