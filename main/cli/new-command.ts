import { InvalidArgumentError, Option, type Command } from 'commander';
import type { HeaderRows } from '../../runtime/detect/reading.ts';
import type { NewOptions } from './new-pipeline.ts';

export function newCommand(program: Command): void {
  program
    .command('new')
    .description('write a pipeline that loads a CSV, TSV, XLSX, zip or gz file into NAME.sqlite')
    .argument('<data>', 'the path or web address of the data')
    .option('-o, --out <NAME.jv>', "the pipeline's file (default: named after the data)")
    .option('-f, --force', 'replace that file if it exists')
    .option('--entry <path>', 'the file inside a zip')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'such as utf-8 or windows-1252')
    .option('--delimiter <character>', 'the separator; "tab" for a tab', parseDelimiter)
    .option('--enclosing <character>', 'the quote round cells; "" for none')
    .option('--header <rows>', 'the header\'s row or rows, such as 3 or 3-5, or "none"', parseHeader)
    .addOption(
      new Option('--decimal-mark <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
    )
    .action(async (data: string, options: NewOptions) => {
      const { newPipeline } = await import('./new-pipeline.ts');
      await newPipeline(data, options);
    });
}

function parseDelimiter(text: string): string {
  if (text === 'tab' || text === '\\t') return '\t';
  if (text.length !== 1) throw new InvalidArgumentError('A separator is one character.');
  return text;
}

function parseHeader(text: string): HeaderRows {
  if (text === 'none') return { row: 1, rows: 0 };
  const [, first, last = first] = /^([1-9]\d{0,4})(?:-(\d{1,5}))?$/.exec(text) ?? [];
  if (!(Number(last) >= Number(first))) throw new InvalidArgumentError('Write a row, as 3, or rows, as 3-5.');
  return { row: Number(first), rows: Number(last) - Number(first) + 1 };
}
