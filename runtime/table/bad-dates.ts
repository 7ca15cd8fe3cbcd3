import { dateTimeReader } from '../../language/dates/date-format.ts';
import { primitives, type Primitive } from '../../language/types/primitives.ts';

/** What is wrong with a text that a column of dates cannot read. */
export interface BadDate {
  /** It completes "Day …". */
  what: string;
  /** A sentence with a space in front. */
  cure: string;
}

const hasTime: BadDate = {
  what: 'has a time other than midnight, which the type date would lose',
  cure: ' Give it the type datetime in columns.',
};
const noSuchDay: BadDate = {
  what: 'is a day that does not exist',
  cure: ' If the day stands before the month, add "yyyy-dd-MM" to dateFormats.',
};

/** Nothing for a text without a digit, which no format would read. */
export function badDates(
  primitive: Primitive,
  dateFormats: readonly string[],
): (text: string) => BadDate | undefined {
  const read = dateTimeReader(dateFormats);
  const { cellWords } = primitives[primitive];
  const example = primitive === 'date' ? '2024-03-09' : '2024-03-09 14:45';
  const misspelt: BadDate = {
    what:
      dateFormats.length > 0
        ? `is not ${cellWords} that fits dateFormats`
        : `is not ${cellWords} like ${example}, and dateFormats is not set`,
    cure: ' Add its spelling to dateFormats, as "dd.MM.yyyy HH:mm" is that of 09.03.2024 14:45.',
  };
  return (text) => {
    if (!/\d/.test(text)) return undefined;
    if (read(text)) return hasTime;
    return /^\s*\d{4}-\d\d-\d\d\s*$/.test(text) ? noSuchDay : misspelt;
  };
}
