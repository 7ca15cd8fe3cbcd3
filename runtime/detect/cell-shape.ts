/**
 * How a number is written.
 * - `whole`: `12`. `point`, `comma`: `1.5`, `1,5`. `exponent`: `1e-7`.
 * - `point?`, `comma?`: `1.234`, `1,234`, where the mark may part thousands instead.
 * - `groups:X`: thousands parted by X for certain, as in `1,234,567` or `1 234,5`.
 * - `code`: `007`, `+4930123456`, `12E3`. `long`: a whole number of over 15 digits.
 * - `inexact`: it has more digits than a number can hold.
 */
export type Shape =
  | 'whole'
  | 'point'
  | 'comma'
  | 'exponent'
  | 'point?'
  | 'comma?'
  | `groups:${string}`
  | 'code'
  | 'long'
  | 'inexact';

const SAFE_DIGITS = 15;
const PLAIN = /^[+-]?(\d*)(?:([.,])(\d+))?([eE][+-]?\d+)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’\u00a0\u202f\u2009])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** The shape of a trimmed cell, or nothing if it is no number. */
export function shapeOf(cell: string): Shape | undefined {
  const first = cell.charCodeAt(0);
  if (!(first >= 0x2b && first <= 0x39)) return undefined;
  if (first > 0x30 && cell.length <= SAFE_DIGITS && isDigits(cell)) return 'whole';
  const plain = PLAIN.exec(cell);
  if (!plain) {
    const separator = GROUPED.exec(cell)?.[1];
    if (separator === undefined) return undefined;
    return cell.replace(/\D/g, '').length > SAFE_DIGITS ? 'inexact' : `groups:${separator}`;
  }
  const [, whole = '', mark, fraction = '', exponent] = plain;
  if (!whole && !fraction) return undefined;
  if (whole.length > 1 && whole[0] === '0') return 'code';
  if (!mark && (exponent ? /^.\d/.test(exponent) : cell[0] === '+' && whole.length > 6)) return 'code';
  if ((exponent || whole.length + fraction.length > SAFE_DIGITS) && !isExact(cell, whole + fraction)) {
    return 'inexact';
  }
  if (!mark) return exponent ? 'exponent' : whole.length > SAFE_DIGITS ? 'long' : 'whole';
  const mayBeGroups = !exponent && fraction.length === 3 && whole.length <= 3 && whole > '0';
  if (mark === '.') return mayBeGroups ? 'point?' : 'point';
  return mayBeGroups ? 'comma?' : 'comma';
}

function isDigits(cell: string): boolean {
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code < 0x30 || code > 0x39) return false;
  }
  return true;
}

/** Whether the nearest double still has all these digits. */
function isExact(cell: string, allDigits: string): boolean {
  const digits = allDigits.replace(/^0+/, '').replace(/0+$/, '');
  if (!digits) return true;
  const number = Math.abs(Number(cell.replace(',', '.')));
  if (!Number.isFinite(number) || digits.length > 100) return false;
  const digitsOf = (text: string): string => text.slice(0, text.indexOf('e')).replace('.', '');
  return (
    digitsOf(number.toExponential()) === digits ||
    digitsOf(number.toExponential(digits.length - 1)) === digits
  );
}

export function isBoolean(cell: string): boolean {
  return (cell.length === 4 || cell.length === 5) && /^(true|false)$/i.test(cell);
}

const MISSING =
  /^([-–—.…?:*/x_]{1,4}|\(?n[./]?\s?[adrv]\.?\)?|-?nan|null|none|nil|missing|unknown|undefined|not (available|applicable|reported)|no data|k\.?\s?a\.?|s[./]d\.?|n\/[cd]|\\n|<na>|\([xdsz-]\)|\[[xczu]\]|#(n\/a|nv|div\/0!|value!|wert!|ref!|num!|name\?|null!))$/i;

/** Whether a trimmed cell is a usual way to say "no value". */
export function isMissing(cell: string): boolean {
  return cell === '' || MISSING.test(cell);
}

export function isNumberLike(cell: string): boolean {
  return shapeOf(cell.trim()) !== undefined;
}

const MONTH = '(jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)\\p{L}*\\.?';
const DATE = new RegExp(
  `^(\\d{1,4}[-/.]\\d{1,2}([-/.]\\d{1,4})?([T ].*)?|\\d{1,2}:\\d\\d.*|\\d{4}[- ]?[QMW]\\d+|Q\\d[- ]?\\d{4}|\\d{4}[-/]\\d{4}|(\\d{1,2}\\.?[- ])?${MONTH}[- ]\\d[\\d, ]*)$`,
  'iu',
);

export function isDateLike(cell: string): boolean {
  return DATE.test(cell);
}

/** `12 kg`, `$1,200`, `45%`, `(12)`, `−3`: a number with something on it that the parser does not take. */
export function isFormattedNumber(cell: string): boolean {
  return /^[-−(<>~≈]?\s?\p{Sc}?\s?-?[\d０-９][\d０-９.,．\s]*(\s?[%‰°\p{Sc}]\p{L}?|\s[\p{L}/²³]{1,4}|[)*-])?$/u.test(
    cell,
  );
}
