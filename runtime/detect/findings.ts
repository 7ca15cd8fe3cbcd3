import { isFormattedNumber } from './cell-shape.ts';
import { counted, number, quoted, shortened } from './finding-words.ts';
import { aboutRows, aboutTheFile } from './layout-findings.ts';
import { fitsSeparator } from './number-style.ts';
import type { Choices, Finding } from './reading.ts';
import type { Survey } from './survey.ts';
import { paddedColumns, type PlannedColumn, type TablePlan } from './table-plan.ts';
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
      !style && words.length > 0 && words.every(isFormattedNumber) && /[^\d.,\s]/.test(words[0]!);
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
