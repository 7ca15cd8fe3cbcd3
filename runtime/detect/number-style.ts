import { numberCount, type Tally } from './tally.ts';

export type Mark = '.' | ',';
/** What the mark in `1,234` or `1.234` does. `text`: nobody knows. */
export type Meaning = 'decimal' | 'thousands' | 'text';

/** How the numbers of one column are written, or why they are better kept as text. */
export type NumberStyle =
  | { type: 'integer' | 'decimal'; group?: string; mark?: string; why?: undefined }
  | { type: 'text'; why: 'code' | 'long' | 'date' | 'mixed' | 'ambiguous'; example: string };

const MARKS: Mark[] = ['.', ','];
const SHAPE_OF = { '.': 'point', ',': 'comma' } as const;

function certainGroups({ shapes }: Tally): string[] {
  return [...shapes.keys()].filter((shape) => shape.startsWith('groups:')).map((shape) => shape.at(-1)!);
}

function certainMarks({ shapes }: Tally): string[] {
  return MARKS.filter((mark) => shapes.has(SHAPE_OF[mark]));
}

/** What the column's other numbers say about a mark. */
function meaningIn(tally: Tally, mark: Mark): Meaning | undefined {
  const [groups, marks] = [certainGroups(tally), certainMarks(tally)];
  if (marks.includes(mark)) return 'decimal';
  if (groups.includes(mark) || marks.length > 0) return 'thousands';
  return groups.length > 0 ? 'decimal' : undefined;
}

/** A number such as `1,234` that the rest of its column does not explain. */
export function unexplained(tally: Tally, mark: Mark): string | undefined {
  return meaningIn(tally, mark) ? undefined : tally.shapes.get(`${SHAPE_OF[mark]}?`)?.example;
}

/**
 * What a mark means in a column that cannot tell, by the file's other columns of numbers.
 * `usual` marks the everyday case of `1.234` as a fraction, which is not worth a word.
 */
export function likelyMeaning(
  tally: Tally,
  mark: Mark,
  numberColumns: Tally[],
  delimiter: string | undefined,
): Meaning | 'usual' {
  const partsThousands = numberColumns.some((other) => certainGroups(other).includes(mark));
  const marks = numberColumns.flatMap(certainMarks);
  if (mark === ',') {
    if (partsThousands === marks.includes(',')) return 'text';
    return partsThousands ? 'thousands' : 'decimal';
  }
  // A workbook's own numbers always have a point, and so has a column in which 1234 is not grouped.
  if (delimiter === undefined || tally.thousands > 0) return 'usual';
  if (partsThousands) return marks.includes('.') ? 'text' : 'thousands';
  if (marks.includes(',')) return 'text';
  if (marks.includes('.') || numberColumns.some((other) => certainGroups(other).includes(',')))
    return 'usual';
  return delimiter === ';' || tally.hundreds > 0 ? 'text' : 'usual';
}

export function numberStyle(tally: Tally, meaningOf: (mark: Mark) => Meaning): NumberStyle {
  const { shapes } = tally;
  const first = shapes.values().next().value?.example ?? '';
  const text = (why: NumberStyle['why'] & string, example = first): NumberStyle => ({
    type: 'text',
    why,
    example,
  });
  if (shapes.has('code')) return text('code', shapes.get('code')!.example);
  if (shapes.has('inexact')) return text('long', shapes.get('inexact')!.example);
  if (tally.dates === numberCount(tally)) return text('date');

  const [groups, marks] = [new Set(certainGroups(tally)), new Set(certainMarks(tally))];
  for (const mark of MARKS.filter((mark) => shapes.has(`${SHAPE_OF[mark]}?`))) {
    const meaning = meaningIn(tally, mark) ?? meaningOf(mark);
    if (meaning === 'text') return text('ambiguous');
    (meaning === 'decimal' ? marks : groups).add(mark);
  }
  if (groups.size > 1 || marks.size > 1 || !groups.isDisjointFrom(marks)) {
    const examples = [...shapes].filter(([shape]) => shape !== 'whole').map(([, { example }]) => example);
    return text('mixed', examples.slice(0, 3).join('”, “'));
  }
  const isDecimal = marks.size > 0 || tally.fractions > 0 || shapes.has('exponent');
  if (shapes.has('long') && !isDecimal) return text('long', shapes.get('long')!.example);
  return { type: isDecimal ? 'decimal' : 'integer', group: [...groups][0], mark: [...marks][0] };
}

/** Whether a table with this separator of thousands reads such numbers as they are meant. */
export function fitsSeparator(style: NumberStyle, separator: string): boolean {
  return style.type !== 'text' && (style.group ?? separator) === separator && style.mark !== separator;
}
