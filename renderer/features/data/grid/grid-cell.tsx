import type { ReactNode } from 'react';
import type { PreviewCell } from '../../../../app/contract/previews.ts';

const LONGEST_SHOWN = 400;

/** A value, with NULL set apart from empty text and what was searched for marked. */
export function CellContent({
  value,
  nullWord,
  search,
}: {
  value: PreviewCell | undefined;
  nullWord: string;
  search: string;
}): ReactNode {
  if (value === null || value === undefined) return nullWord && <i className="null">{nullWord}</i>;
  const text = String(value).slice(0, LONGEST_SHOWN).replaceAll(/\r?\n/g, '↵');
  const at = search ? text.toLowerCase().indexOf(search) : -1;
  if (at < 0) return text;
  return (
    <>
      {text.slice(0, at)}
      <mark>{text.slice(at, at + search.length)}</mark>
      {text.slice(at + search.length)}
    </>
  );
}
