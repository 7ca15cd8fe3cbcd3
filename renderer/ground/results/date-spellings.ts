import type { RejectReason } from '../../../app/contract/runs.ts';
import { dateTimeReader, dateWriter } from '../../../language/dates/date-format.ts';
import { familyOf } from '../../../language/types/primitives.ts';
import type { BlockView } from '../../../language/view/document-view.ts';

export interface DateSpelling {
  format: string;
  /** "03/04/2024 as 3 April 2024" */
  reads: string;
}

const days = [
  ...['.', '/', '-'].flatMap((mark) =>
    ['dd MM yyyy', 'MM dd yyyy', 'yyyy MM dd', 'dd MM yy', 'MM dd yy'].map((order) =>
      order.replaceAll(' ', mark),
    ),
  ),
  'yyyyMMdd',
  'd MMM yyyy',
  'd MMMM yyyy',
  'd-MMM-yyyy',
  'd-MMM-yy',
  'MMM d, yyyy',
  'MMMM d, yyyy',
];
const times = ['', ' HH:mm', ' HH:mm:ss', ' h:mm a', ' h:mm:ss a'];
const usualFormats = days.flatMap((day) => times.map((time) => day + time));

/** The usual formats that read the most of these texts. Several, where the texts cannot tell day from month. */
export function spellingsOf(texts: string[]): DateSpelling[] {
  if (texts.length === 0) return [];
  const inWords = dateWriter('d MMMM yyyy');
  const isIso = dateTimeReader([]);
  const unread = texts.map((text) => text.trim()).filter((text) => !isIso(text));
  const tried = usualFormats.map((format) => {
    const read = dateTimeReader([format]);
    return { format, read, fitting: unread.filter((text) => read(text)) };
  });
  const most = Math.max(1, ...tried.map(({ fitting }) => fitting.length));
  const best = tried.filter(({ fitting }) => fitting.length === most);
  const differs = (text: string): boolean => new Set(best.map(({ read }) => read(text))).size > 1;
  return best.map(({ format, read, fitting }) => {
    const text = fitting.find(differs) ?? fitting[0]!;
    return { format, reads: `${text} as ${inWords(read(text)!)}` };
  });
}

/** Formats that would read the dates which the block set aside for this reason. */
export function spellingsFor(block: BlockView, { kind, column, values }: RejectReason): DateSpelling[] {
  const primitive = block.outputColumns?.find(({ name }) => name === column)?.primitive;
  const isDate = kind === 'unparsable' && primitive !== undefined && familyOf(primitive) === 'date';
  return isDate ? spellingsOf(values.map(({ text }) => text)) : [];
}
