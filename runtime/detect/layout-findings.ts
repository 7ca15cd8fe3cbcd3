import { isNumberLike } from './cell-shape.ts';
import { counted, number, quoted } from './finding-words.ts';
import type { Choices, Finding } from './reading.ts';
import type { Survey } from './survey.ts';
import { MAX_COLUMNS, type TablePlan } from './table-plan.ts';

export function aboutRows(
  { body }: Survey,
  { columns, lacking }: TablePlan,
  answers: Record<string, string>,
): Finding[] {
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

export function aboutTheFile(
  { csv, header, top, body, workbook, entries, entry }: Survey,
  choices: Choices,
): Finding[] {
  const findings: Finding[] = [];
  const add = (id: string, level: Finding['level'], text: string): void =>
    void findings.push({ id, level, text });
  if (csv?.dialect.strayQuotes) {
    const first = /line \d+/.exec(csv.quoteFault ?? '');
    add(
      'quotes',
      'warning',
      `A quote that is out of place${first ? `, first in ${first[0]},` : ''} is read as part of its cell.`,
    );
  } else if (csv?.quoteFault)
    add(
      'quotes',
      'warning',
      `Quotes are read as ordinary text, since they do not pair up${body.long.count > 0 ? ', and so a quoted cell is split at its separators' : ''}. ${csv.quoteFault}`,
    );
  if (csv?.swallowingLine) {
    const text = `A quoted cell from line ${number(csv.swallowingLine)} on holds lines that look like rows. If they are, close its quote in the file.`;
    add('quotes', 'warning', text);
  }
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
    const withNumbers = top.slice(0, header.row - 1).filter((row) => row.slice(1).some(isNumberLike)).length;
    const text = `The table starts in row ${header.row}. What stands above, from ${quoted(titles[0])} on, is left out.`;
    if (withNumbers < 2) add('title', 'note', text);
    else
      add(
        'title',
        'warning',
        `${text} ${withNumbers} of those rows hold numbers, and may be a table of their own.`,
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
