import { Fragment, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { entriesOf } from '../../../../language/value-parts.ts';
import type { NamedValue, Value } from '../../../../language/value.ts';
import { changesMade } from '../../../ground/document/apply-change.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { blockNamed } from '../../../ground/document/view-lookups.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { ItemList } from './item-list.tsx';

/** One line of the list. Each `set` resolves to the reason if it is refused. */
export interface Pair {
  index: number;
  /** Empty until it is given. */
  name: string;
  value: Value | undefined;
  setName: (name: string) => Promise<string | undefined>;
  /** `undefined` stands for an empty field. */
  setValue: (value: Value | undefined) => Promise<string | undefined>;
  /** Sets both halves, from the line as it is by then and the names of the others. */
  change: (how: Amendment) => Promise<string | undefined>;
}

type Unwritten = Pick<Pair, 'name' | 'value'> & { isRefused?: boolean };
type Amendment = (line: Unwritten, taken: string[]) => Partial<Unwritten>;

interface PairListProps extends ControlProps {
  /** What a pair and its two halves are called: "column", "a name", "a formula". */
  words: { pair: string; name: string; value: string };
  children: (pair: Pair) => ReactNode;
}

const blank: Unwritten = { name: '', value: undefined };

function whyUnwritten({ name, value, isRefused }: Unwritten, words: PairListProps['words']): string {
  if (isRefused) return 'The last line is not saved yet.';
  if ((name === '') === (value === undefined)) return '';
  return `The last line is saved once it has ${name === '' ? words.name : words.value}.`;
}

/** A named list. A new pair waits here until it has both its halves, and only then reaches the text. */
export function PairList({
  id,
  graph,
  block,
  property,
  value,
  set,
  words,
  children,
}: PairListProps): ReactNode {
  const entries = entriesOf(value);
  const [waiting, setWaiting] = useState<Unwritten>();
  // A field hands over its text as the next one is entered, ahead of the render that would bring it here.
  const latest = useRef(waiting);
  /** Counts up when lines change places, so that no field keeps what was typed for another pair. */
  const [arrangement, setArrangement] = useState(0);
  const writing = useRef(Promise.resolve<string | undefined>(undefined));
  const list = useRef<HTMLDivElement>(null);

  // The new pair keeps its line, and so the focus, when it becomes part of the text.
  const isWritten = entries.some(({ name }) => name === waiting?.name);
  const unwritten = isWritten ? undefined : (waiting ?? (entries.length === 0 ? blank : undefined));
  const lines: Unwritten[] = unwritten ? [...entries, unwritten] : entries;

  function wait(pair: Unwritten | undefined): void {
    latest.current = pair;
    setWaiting(pair);
  }

  function change(how: (all: NamedValue[]) => NamedValue[]): Promise<string | undefined> {
    return set((current) => {
      const next = how(entriesOf(current));
      return next.length > 0 ? { entries: next } : undefined;
    });
  }

  /** One after the other, and on the list as it is by then: the form may be a step behind. */
  function amend(index: number, how: Amendment): Promise<string | undefined> {
    writing.current = writing.current.then(changesMade).then(() => amendNow(index, how));
    return writing.current;
  }

  async function amendNow(index: number, how: Amendment): Promise<string | undefined> {
    const now = entriesOf(
      blockNamed(useDocument.getState().view, graph, block.name)?.properties[property.name] ??
        property.default,
    );
    const written = now[index];
    const line = written ?? latest.current ?? blank;
    const taken = now.filter((entry) => entry !== written).map(({ name }) => name);
    const part = how(line, taken);
    if (part.name !== undefined && taken.includes(part.name))
      return `“${part.name}” is in the list already. Each name can stand only once.`;
    const { name, value: given } = { ...line, ...part };
    if (written) {
      if (name === '' || given === undefined)
        return `This needs ${name === '' ? words.name : words.value}. To do without it, remove the line.`;
      return change((all) =>
        all.map((entry, at) => (at === index ? { ...entry, ...(part as Partial<NamedValue>) } : entry)),
      );
    }
    const pair = { name, value: given };
    wait(pair);
    if (name === '' || given === undefined) return undefined;
    const refusal = await change((all) => [...all, { name, value: given }]);
    if (latest.current === pair) wait(refusal ? { ...pair, isRefused: true } : undefined);
    // What is wrong is the value, whose own field says so.
    return 'value' in part ? refusal : undefined;
  }

  function rearrange(how: <Line>(all: Line[]) => Line[]): void {
    const order = how(lines.map((_, index) => index));
    setArrangement(arrangement + 1);
    if (!order.includes(entries.length)) wait(undefined);
    const kept = order.filter((index) => index < entries.length);
    if (kept.length < entries.length || kept.some((index, at) => index !== at))
      tellIfRefused(change((all) => kept.flatMap((index) => all[index] ?? [])));
  }

  async function add(): Promise<void> {
    // The click has only just taken the focus from the last line, which may now be whole.
    await writing.current;
    flushSync(() => wait(latest.current ?? blank));
    list.current?.querySelector<HTMLElement>('.item-list > li:last-child .field')?.focus();
  }

  return (
    <div
      ref={list}
      role="group"
      aria-labelledby={`${id}-label`}
      aria-describedby={`${id}-help`}
      className="pair-list stack"
    >
      <ItemList noun={words.pair} ordered showsAll items={lines} onChange={rearrange}>
        {(line, index) => (
          <Fragment key={arrangement}>
            {children({
              ...line,
              index,
              setName: (name) => amend(index, () => ({ name })),
              setValue: (given) => amend(index, () => ({ value: given })),
              change: (how) => amend(index, how),
            })}
          </Fragment>
        )}
      </ItemList>
      {unwritten && <small className="soft">{whyUnwritten(unwritten, words)}</small>}
      <LinkButton onClick={() => void add()}>Add another {words.pair}</LinkButton>
    </div>
  );
}
