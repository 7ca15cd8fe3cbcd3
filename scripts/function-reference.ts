// Makes docs/functions.md from the table of functions, as a part of `node scripts/block-reference.ts`.
import type { Help, Signature } from '../language/functions/function.ts';
import { functionGroups } from '../language/functions/functions.ts';
import { exampleRows, summaries } from '../language/functions/summaries.ts';
import { code, page, table } from './markdown.ts';

export const functionsFile = `${import.meta.dirname}/../docs/functions.md`;

const introduction = `<!-- Made by \`node scripts/block-reference.ts\` from language/functions/. Change it there. -->

# Functions

Every function that a formula, a transform or a constraint can call, and the [summaries](#summaries) of a total. [Formulas and dates](formulas.md) says what NULL and a failure do, and lists the letters of a date format.

- A result of \`empty\` is NULL.
- A value with a \`?\` may be left out.
- Those marked † are Jayvee's own words, and need no parentheses. A file that uses any other runs only in Jayvee Studio.
- The editor's formula box takes each name in any letter case, and also those under "In a spreadsheet".`;

const rowOf = ({ signature, prefixIn, help, example, spreadsheetNames = [] }: Help & Signature): string[] => [
  code(signature) + (prefixIn ? ' †' : ''),
  help,
  `${code(example.formula)} is ${code(example.result)}`,
  spreadsheetNames.map(code).join(', '),
];

const headings = ['What it gives', 'Example', 'In a spreadsheet'];

const summarySection = [
  '## Summaries',
  'These stand only in a [total](formulas.md#totals). Each skips empty values. Without any value, the counts are 0 and the others NULL. The examples are for a group of these rows:',
  table(
    Object.keys(exampleRows),
    exampleRows.Item.map((item, row) => [item, String(exampleRows.Price[row] ?? '')]),
  ),
  table(['Summary', ...headings], summaries.map(rowOf)),
];

export const functionReference = (): Promise<string> =>
  page(functionsFile, [
    introduction,
    ...functionGroups.flatMap(({ title, functions }) => [
      `## ${title}`,
      table(['Function', ...headings], functions.map(rowOf)),
    ]),
    ...summarySection,
  ]);
