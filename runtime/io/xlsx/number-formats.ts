import { parseXml } from './xml.ts';

/** What a cell's format makes of its number. */
export type NumberKind = 'number' | 'date' | 'time';

/** The kind of each cell style, by the style's index. */
export async function readNumberKinds(styles: AsyncIterable<Uint8Array>): Promise<NumberKind[]> {
  const codes = new Map<number, string>();
  const formatIds: number[] = [];
  let list: string | undefined;
  await parseXml(styles, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode ?? '');
      else if (name === 'xf' && list === 'cellXfs') formatIds.push(Number(numFmtId ?? 0));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return formatIds.map((id) => (codes.has(id) ? kindOfCode(codes.get(id)!) : kindOfBuiltIn(id)));
}

// The ids of ECMA-376, part 1, 18.8.30, with its East Asian and Thai ones.
function kindOfBuiltIn(id: number): NumberKind {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (within(18, 21) || within(32, 35) || within(45, 47) || within(75, 76) || within(78, 80)) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? 'date' : 'number';
}

function kindOfCode(code: string): NumberKind {
  // Quoted text, escaped and padding characters, colours and locales show no part of a date.
  const marks = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, '').split(';')[0]!;
  // A unit that was left unquoted, as in `0.0 m`. Only seconds take digits after them.
  const hasDigits = /[0#?]/.test(marks.replace(/(?<=s\]?)[.,]0+/i, ''));
  if (hasDigits && !/yy|dd|hh/i.test(marks)) return 'number';
  if (/[yd]|mmm/i.test(marks)) return 'date';
  return /[hms]/i.test(marks) ? 'time' : 'number';
}
