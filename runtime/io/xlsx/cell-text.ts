import type { NumberKind } from './number-formats.ts';
import { unescapeText } from './xml.ts';

const SECONDS_A_DAY = 86_400;
const DAYS_FROM_1899_12_30_TO_1970 = 25_569;
const DAYS_FROM_1899_12_30_TO_1904 = 1462;
const LAST_DAY_OF_9999 = 2_958_465;

/** With at most 15 digits, a number of this shape prints as it is written, so it need not be parsed. */
const SHORTEST_FORM = /^-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.(?!0{6})\d*[1-9])$/;

/** What the cells of every sheet refer to. */
export interface CellTables {
  strings: string[];
  numberKinds: NumberKind[];
  /** Days count from 1904, as on early Macs. */
  from1904: boolean;
}

/** The text of a cell with these `t` and `s` attributes and this stored value. */
export function cellText(
  tables: CellTables,
  type: string | undefined,
  style: string | undefined,
  stored: string,
): string {
  if (stored === '') return '';
  switch (type) {
    case 's': {
      const text = tables.strings[+stored];
      if (text === undefined) throw new Error(`The workbook is damaged: it has no text number ${stored}.`);
      return text;
    }
    case 'str':
    case 'inlineStr':
      return unescapeText(stored);
    case 'b':
      return stored.trim() === '0' || stored.trim() === 'false' ? 'false' : 'true';
    case 'e':
      return stored;
    case 'd': {
      const time = Date.parse(/T[\d:.]+$/.test(stored) ? `${stored}Z` : stored);
      return Number.isNaN(time) ? stored : isoText(Math.round(time / 1000));
    }
    default:
      return numberText(tables, tables.numberKinds[style === undefined ? 0 : +style], stored);
  }
}

function numberText(tables: CellTables, kind: NumberKind | undefined, stored: string): string {
  const isPlain = kind === undefined || kind === 'number';
  if (isPlain && stored.length <= 15 && SHORTEST_FORM.test(stored)) return stored;
  const number = +stored;
  if (!Number.isFinite(number) || (number === 0 && stored.trim() === '')) return stored;
  if (isPlain) return String(number);
  let days = number;
  if (tables.from1904) days += DAYS_FROM_1899_12_30_TO_1904;
  // Excel counts a 29 February 1900, which shifts the days before it.
  else if (kind === 'date' && days >= 1 && days < 60) days += 1;
  if (days >= LAST_DAY_OF_9999 + 1 || days < -693_593) return String(number);
  return isoText(Math.round((days - DAYS_FROM_1899_12_30_TO_1970) * SECONDS_A_DAY));
}

function isoText(seconds: number): string {
  const date = new Date(seconds * 1000);
  // Several times faster than `toISOString`.
  const day = `${padded(date.getUTCFullYear(), 4)}-${padded(date.getUTCMonth() + 1)}-${padded(date.getUTCDate())}`;
  if (seconds % SECONDS_A_DAY === 0) return day;
  return `${day}T${padded(date.getUTCHours())}:${padded(date.getUTCMinutes())}:${padded(date.getUTCSeconds())}`;
}

function padded(number: number, digits = 2): string {
  return String(number).padStart(digits, '0');
}
