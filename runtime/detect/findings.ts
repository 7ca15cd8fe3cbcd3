import { isDressedNumber } from './cell-shape.ts';
import { fitsSeparator } from './number-style.ts';
import type { Choices, Finding } from './reading.ts';
import type { Survey } from './survey.ts';
import { MAX_COLUMNS, paddedColumns, type PlannedColumn, type TablePlan } from './table-plan.ts';
import { numberCount, sum } from './tally.ts';

type Answers = Record<string, string>;

const KEEP_EMPTY = { value: 'empty', label: 'Keep as empty' };
const SET_ASIDE = { value: 'aside', label: 'Set rows aside' };
const AS_TEXT = { value: 'text', label: 'Read as text' };
const LEVELS: Finding['level'][] = ['question', 'warning', 'note'];

/** What the user should know about how the file reads, the most pressing first. */
export function findingsOf(survey: Survey, plan: TablePlan, choices: Choices): Finding[] {
  const answers = choices.answers ?? {};
  const kept = plan.columns.filter(({ keep }) => keep);
  const isChosen = ({ index }: PlannedColumn): boolean => choices.columns?.[index]?.type !== undefined;
  const guessed = kept.filter((column) => !isChosen(column));
  return [
    ...doubts(kept),
    ...guessed.flatMap((column) => strays(column, survey, answers)),
    ...kept.filter(isChosen).flatMap((column) => misfits(column, plan)),
    ...missingValues(kept, survey, answers),
    ...aboutRows(survey, plan, answers),
    ...aboutTheFile(survey, choices),
    ...keptAsText(guessed, plan),
    ...aboutNames(kept, plan),
  ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

const number = (count: number): string => count.toLocaleString('en');
const counted = (count: number, one: string): string => `${number(count)} ${one}${count === 1 ? '' : 's'}`;
const shortened = (text: string): string =>
  (text.length > 48 ? `${text.slice(0, 45)}…` : text).replace(/\p{Cc}/gu, ' ');
const quoted = (text: string): string => `“${shortened(text)}”`;

/** The start of a sentence about some columns, and its verb in the right form. */
function about(columns: PlannedColumn[]): { subject: string; verb: (one: string, many: string) => string } {
  const names = columns.map(({ name }) => shortened(name));
  const listed =
    names.length > 3 ? [...names.slice(0, 2), `${number(names.length - 2)} more columns`] : names;
  return {
    subject: new Intl.ListFormat('en-GB').format(listed),
    verb: (one, many) => (columns.length === 1 ? one : many),
  };
}

function doubts(columns: PlannedColumn[]): Finding[] {
  const doubtful = columns.filter(({ doubt }) => doubt);
  return [...Map.groupBy(doubtful, ({ doubt }) => doubt!.mark)].map(([mark, group]) => {
    const { subject, verb } = about(group);
    const { example, meaning } = group[0]!.doubt!;
    const [thousands, decimal] = [example.replace(mark, ''), example.replace(mark, '.')];
    const outcome =
      meaning === 'text'
        ? `The ${mark === ',' ? 'comma' : 'point'} may part thousands or start a fraction, so ${verb('it stays', 'they stay')} text.`
        : `That is read as ${meaning === 'decimal' ? `the fraction ${decimal}` : `the whole number ${thousands}`}.`;
    return {
      id: `mark:${mark}`,
      level: 'question',
      subject,
      text: `${verb('holds', 'hold')} numbers such as ${quoted(example)}. ${outcome}`,
      options: [
        { value: 'thousands', label: `Thousands: ${thousands}` },
        { value: 'decimal', label: `Fraction: ${decimal}` },
        AS_TEXT,
      ],
      answer: meaning,
    };
  });
}

function strays(column: PlannedColumn, { body }: Survey, answers: Answers): Finding[] {
  const { tally, index, name, mostly, style } = column;
  if (column.strays === 0 || style?.why) return [];
  const words = [...tally.someWords.keys()];
  const canList = sum(tally.someWords.values()) === column.strays && !tally.hasQuote;
  const examples = words.slice(0, 3).map(quoted).join(', ') + (words.length > 3 ? ' and more' : '');
  const kind = mostly === 'number' ? 'numbers' : 'true or false';
  const id = `strays:${index}`;
  const answer = answers[id] ?? 'text';
  return [
    {
      id,
      level: 'warning',
      subject: shortened(name),
      text:
        `holds ${kind}, but ${examples || 'other values'} in ${number(column.strays)} of ${counted(body.count, 'row')}` +
        (answer === 'text' ? ', so it is read as text.' : '.'),
      options: [...(canList ? [KEEP_EMPTY] : []), SET_ASIDE, AS_TEXT],
      answer,
    },
  ];
}

/** What a type that the user chose will cost. */
function misfits({ tally, type, name, index, style }: PlannedColumn, plan: TablePlan): Finding[] {
  if (type === 'text') return [];
  const warn = (text: string): Finding[] => [
    { id: `type:${index}`, level: 'warning', subject: shortened(name), text },
  ];
  const spared = sum(plan.emptyValues.map((text) => tally.someWords.get(text) ?? 0));
  const unfit = tally.words - spared + (type === 'boolean' ? numberCount(tally) : tally.booleans);
  if (unfit > 0) return warn(`does not fit this type in ${counted(unfit, 'row')}, which will be set aside.`);
  if (style?.why === 'code')
    return warn(`holds codes such as ${quoted(style.example)}, which change as numbers.`);
  if (style?.why === 'long') return warn(`may lose digits of ${quoted(style.example)} as a number.`);
  if (style && style.why !== 'date' && !fitsSeparator(style, plan.groupSeparator)) {
    return warn(
      'writes its numbers in more than one way, or unlike the other columns. Check how they are read.',
    );
  }
  const hasFractions = type === 'integer' && style?.type === 'decimal';
  return hasFractions ? warn('holds fractions. Their rows will be set aside.') : [];
}

function missingValues(columns: PlannedColumn[], { body }: Survey, answers: Answers): Finding[] {
  const spellings = new Set(columns.flatMap(({ tally }) => [...tally.missing.keys()]));
  return [...spellings, ''].flatMap((spelling): Finding[] => {
    const id = `missing:${spelling}`;
    const answer = answers[id] ?? 'empty';
    const countIn = ({ tally }: PlannedColumn): number =>
      spelling ? (tally.missing.get(spelling) ?? 0) : body.count - tally.filled;
    const group = columns.filter(
      (column) =>
        countIn(column) > 0 && !column.extra && (answer === 'text' ? column.mostly : column.type !== 'text'),
    );
    if (group.length === 0) return [];
    const { subject, verb } = about(group);
    const count = sum(group.map(countIn));
    const where = verb(`${number(count)} of ${counted(body.count, 'row')}`, counted(count, 'cell'));
    return [
      {
        id,
        level: spelling ? 'warning' : 'note',
        subject,
        text: `${spelling ? `${verb('holds', 'hold')} ${quoted(spelling)}` : verb('is empty', 'are empty')} in ${where}.`,
        options: [KEEP_EMPTY, SET_ASIDE, ...(spelling ? [AS_TEXT] : [])],
        answer,
      },
    ];
  });
}

function aboutRows({ body }: Survey, { columns, lacking }: TablePlan, answers: Answers): Finding[] {
  const findings: Finding[] = [];
  const keepOrLeave = (id: string, level: Finding['level'], text: string, usual: string): void => {
    const options = [
      { value: 'keep', label: 'Keep' },
      { value: 'leave', label: 'Leave out' },
    ];
    findings.push({ id, level, text, options, answer: answers[id] ?? usual });
  };
  const lead = (cells: string[]): string => quoted(cells.find((cell) => cell.trim())!.trim());
  if (lacking) {
    const text = `The rows have one cell more than the header. The ${lacking} column is taken to be the one without a name.`;
    const options = [
      { value: 'first', label: 'First has no name' },
      { value: 'last', label: 'Last has no name' },
    ];
    findings.push({ id: 'lacking', level: 'question', text, options, answer: lacking });
  } else if (body.long.count > 0) {
    const extra = columns.filter(({ extra, tally }) => extra && tally.filled > 0).length;
    const rows = `${counted(body.long.count, 'row')}, first row ${body.long.first},`;
    const cause =
      body.long.count < body.count / 10 ? ' A separator inside a text may have moved its cells.' : '';
    const text = `${rows} ${body.long.count === 1 ? 'is' : 'are'} longer than the header, by up to ${counted(extra || 1, 'cell')}.${cause}`;
    keepOrLeave('extra', 'warning', text, 'keep');
  }
  if (body.total) {
    keepOrLeave(
      'total',
      'warning',
      `Row ${number(body.total.row)}, ${lead(body.total.cells)}, seems to sum up the others.`,
      'keep',
    );
  }
  if (body.notes[0]) {
    const { row, cells } = body.notes[0];
    const more =
      body.notes.length > 1
        ? `and ${number(body.notes.length - 1)} more look like notes`
        : 'looks like a note';
    keepOrLeave('notes', 'note', `Row ${number(row)}, ${lead(cells)}, ${more}, not like data.`, 'leave');
  }
  if (body.count === 0)
    findings.push({ id: 'no-rows', level: 'warning', text: 'There are no rows below the header.' });
  const beyond = columns.slice(MAX_COLUMNS).filter(({ tally }) => tally.filled > 0).length;
  if (beyond > 0) {
    const text = `A database takes ${number(MAX_COLUMNS)} columns. The ${number(beyond)} after those are left out.`;
    findings.push({ id: 'too-wide', level: 'warning', text });
  }
  return findings;
}

function aboutTheFile(
  { csv, header, top, body, workbook, entries, entry }: Survey,
  choices: Choices,
): Finding[] {
  const findings: Finding[] = [];
  const add = (id: string, level: Finding['level'], text: string): void =>
    void findings.push({ id, level, text });
  if (csv?.quoteFault)
    add(
      'quotes',
      'warning',
      `Quotes are read as ordinary text, since they do not pair up. ${csv.quoteFault}`,
    );
  if (
    body.tallies.length === 1 &&
    body.sample.length > 0 &&
    body.sample.every(([cell = '']) => /[,;\t|].*[,;\t|]|\S {2,}\S/.test(cell))
  ) {
    add('delimiter', 'warning', 'Each row is read as a single cell, though it seems to hold several.');
  }
  if (csv?.encoding.damaged) {
    add(
      'encoding',
      'warning',
      'The file is UTF-8, but some bytes are of another encoding. They are read as “�”.',
    );
  }
  if (csv?.encoding.example) {
    const { label, example } = csv.encoding;
    add(
      'encoding',
      'note',
      `The encoding is a guess: ${label}. If ${quoted(example)} looks wrong, choose another.`,
    );
  }
  if (!choices.entry && entries && entries.length > 1) {
    add(
      'entry',
      'note',
      `Of the ${entries.length} files in the archive, ${quoted(entry!.slice(1))} is read.`,
    );
  }
  if (!choices.sheet && workbook && workbook.sheets.length > 1) {
    add('sheet', 'note', `Of the ${workbook.sheets.length} sheets, ${quoted(workbook.sheet)} is read.`);
  }
  if (choices.header) return findings;
  const titles = top.slice(0, header.row - 1).flatMap((row) => row.find((cell) => cell.trim()) ?? []);
  if (titles[0]) {
    add(
      'title',
      'note',
      `The table starts in row ${header.row}. What stands above, from ${quoted(titles[0])} on, is left out.`,
    );
  }
  if (header.rows === 0)
    add('header', 'warning', 'The file seems to have no header, so its columns are named by letters.');
  if (header.rows > 1)
    add(
      'header',
      'note',
      `The header has ${header.rows} rows, which are joined into one name for each column.`,
    );
  return findings;
}

function keptAsText(columns: PlannedColumn[], { groupSeparator }: TablePlan): Finding[] {
  const reasonOf = ({ style, tally, type }: PlannedColumn): [string, string] | undefined => {
    if (type !== 'text') return undefined;
    if (style?.why === 'code') return ['to keep codes such as # as they are', style.example];
    if (style?.why === 'long') return ['to keep every digit of #', style.example];
    if (style?.why === 'mixed') return ['since numbers are written in several ways: #', style.example];
    if (style && !style.why && !fitsSeparator(style, groupSeparator)) {
      const example = [...tally.shapes].find(([shape]) => shape !== 'whole')![1].example;
      return ['since the other columns write numbers unlike #', example];
    }
    const words = [...tally.someWords.keys()];
    const isDressed =
      !style && words.length > 0 && words.every(isDressedNumber) && /[^\d.,\s]/.test(words[0]!);
    return isDressed ? ['since # is not a plain number', words[0]!] : undefined;
  };
  const explained = columns.filter(reasonOf);
  return [...Map.groupBy(explained, (column) => reasonOf(column)![0])].map(([reason, group]) => {
    const { subject, verb } = about(group);
    const text = `${verb('stays', 'stay')} text, ${reason.replace('#', () => quoted(reasonOf(group[0]!)![1]))}.`;
    return { id: `text:${reason}`, level: 'note', subject, text };
  });
}

function aboutNames(columns: PlannedColumn[], { trims }: TablePlan): Finding[] {
  const findings: Finding[] = [];
  const repeated = columns.filter(({ made }) => made === 'repeated');
  if (repeated.length > 0) {
    const { subject, verb } = about(repeated);
    findings.push({
      id: 'repeated',
      level: 'note',
      subject,
      text: `${verb('has', 'have')} a number added, since the name is taken.`,
    });
  }
  const padded = paddedColumns(columns);
  if (padded.length > 0) {
    const { subject, verb } = about(padded);
    findings.push({
      id: 'spaces',
      level: 'note',
      subject,
      text: `${verb('holds', 'hold')} text with spaces at its start or end.`,
      options: [
        { value: 'keep', label: 'Keep spaces' },
        { value: 'remove', label: 'Remove spaces' },
      ],
      answer: trims ? 'remove' : 'keep',
    });
  }
  return findings;
}
