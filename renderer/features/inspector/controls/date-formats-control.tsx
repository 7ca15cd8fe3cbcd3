import type { ReactNode } from 'react';
import { dateWriter, formatProblem } from '../../../../language/dates/date-format.ts';
import { itemsOf } from '../../../../language/value-parts.ts';
import { useBlockState } from '../../../ground/results/block-state.ts';
import { spellingsFor } from '../../../ground/results/date-spellings.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { changeItems, TypedList } from './list-controls.tsx';

const EXAMPLE = '2024-03-09T14:45:10';

/** Refuses a format that cannot be read, and suggests those that fit the dates set aside. */
export function DateFormatsControl({ id, block, value, set }: ControlProps): ReactNode {
  const formats = itemsOf(value) as string[];
  const change = changeItems<string>(set);
  const found = useBlockState(block.name)?.reasons.flatMap((reason) => spellingsFor(block, reason)) ?? [];
  const suggested = new Map(found.map(({ format, reads }) => [format, reads]));
  const examples = formats
    .filter((format) => !formatProblem(format, 'read'))
    .map((format) => dateWriter(format)(EXAMPLE));
  return (
    <>
      <TypedList
        id={id}
        noun="date format"
        placeholder="Such as dd.MM.yyyy, then Enter"
        ordered
        items={formats}
        textOf={String}
        read={(text) => formatProblem(text, 'read') ?? [text]}
        onChange={change}
      />
      {examples.length > 0 && <small>9 March 2024 is written {examples.join(' or ')}</small>}
      {[...suggested]
        .filter(([format]) => !formats.includes(format))
        .map(([format, reads]) => (
          <LinkButton
            key={format}
            onClick={() => tellIfRefused(change((all) => [...new Set([...all, format])]))}
          >
            Read {reads}
          </LinkButton>
        ))}
    </>
  );
}
