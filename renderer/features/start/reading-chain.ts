import type { Choices, Reading } from '../../../app/contract/start.ts';
import type { ColumnValue } from '../../../language/value.ts';
import type { BlockView, DocumentView, GraphView } from '../../../language/view/document-view.ts';
import { blockBefore, graphNamed } from '../../ground/document/view-lookups.ts';

const SOURCES = ['LocalFileExtractor', 'HttpExtractor', 'CSVExtractor'];
/** These give what they take, so they can come and go without a break in the chain. */
export const TIDIERS = [
  'TextRangeSelector',
  'TextLineDeleter',
  'CellRangeSelector',
  'CellWriter',
  'RowDeleter',
  'ColumnDeleter',
];
const OPENERS = [
  'ArchiveInterpreter',
  'FilePicker',
  'TextFileInterpreter',
  'CSVInterpreter',
  'CSVFileInterpreter',
  'XLSXInterpreter',
  'SheetPicker',
];
const TABLE = 'TableInterpreter';

/**
 * The blocks from a source through `name` to its table, or as far as they go. Nothing if one of them is not
 * the dialog's to change, or if they branch and leave open which table is meant.
 */
export function readingChain(
  graph: GraphView | undefined,
  name: string | undefined,
): BlockView[] | undefined {
  const named = (wanted: string | undefined): BlockView | undefined =>
    graph?.blocks.find((block) => block.name === wanted);
  const selected = named(name);
  if (graph?.kind !== 'pipeline' || !selected) return undefined;
  const chain = [selected];
  for (;;) {
    const before = named(blockBefore(graph, chain[0]!.name));
    if (!before || chain.includes(before)) break;
    chain.unshift(before);
  }
  while (chain.at(-1)!.type !== TABLE) {
    const pipes = graph.pipes.filter(({ from }) => from === chain.at(-1)!.name);
    const next = named(pipes[0]?.to);
    if (pipes.length === 0) break;
    if (pipes.length > 1 || !next || chain.includes(next)) return undefined;
    chain.push(next);
  }
  const [source, ...rest] = chain as [BlockView, ...BlockView[]];
  const isOurs = ({ type, properties }: BlockView): boolean =>
    type === TABLE ? !properties.parseWith : TIDIERS.includes(type) || OPENERS.includes(type);
  return SOURCES.includes(source.type) && addressOf(source) && rest.every(isOurs) ? chain : undefined;
}

export function canReread(
  view: DocumentView | undefined,
  graph: string | undefined,
  block: string | undefined,
): boolean {
  return readingChain(graphNamed(view, graph), block) !== undefined;
}

/** The path or web address, if the text spells it out. */
export function addressOf({ properties }: BlockView): string | undefined {
  const address = properties.filePath ?? properties.url;
  return typeof address === 'string' ? address : undefined;
}

/** What the blocks say already. What they leave to a default is guessed afresh. */
export function layoutOf(chain: BlockView[]): Choices {
  const text = (type: string, ...names: string[]): string | undefined =>
    chain
      .filter((block) => block.type.includes(type))
      .flatMap(({ properties }) => names.map((name) => properties[name]))
      .find((value) => typeof value === 'string');
  const tidiers = chain.filter(({ type }) => TIDIERS.includes(type));
  const range = tidiers.find(({ type }) => type === 'CellRangeSelector')?.properties.select as
    { cells?: string } | undefined;
  const top = /^range A(\d+):\*\*$/.exec(range?.cells ?? '')?.[1];
  const hasHeader = chain.at(-1)!.properties.header !== false;
  const delimiter = text('CSV', 'delimiter');
  const choices: Choices = {
    entry: text('Archive', 'archiveType') === 'zip' ? text('FilePicker', 'path') : undefined,
    sheet: text('SheetPicker', 'sheetName'),
    encoding: text('', 'encoding', 'enoding')?.replace(/^utf-16$/, 'utf-16le'),
    delimiter: delimiter?.length === 1 ? delimiter : undefined,
    header: top && hasHeader && tidiers.length === 1 ? { row: Number(top), rows: 1 } : undefined,
  };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}

/** The table's own choice of columns and types, where its names are those of the file. */
export function columnsOf(chain: BlockView[], { columns }: Reading): Choices['columns'] {
  const table = chain.at(-1)!;
  const declared = declaredColumns(table);
  const byOrder = table.properties.header === false && declared.length === columns.length;
  if (!byOrder && !columns.some(({ name }) => declared.some(({ column }) => column === name)))
    return undefined;
  return Object.fromEntries(
    columns.map(({ index, name: found, type: guessed }, at) => {
      const name = byOrder ? declared[at]!.column : found;
      const type = detectedTypeOf(table, name);
      const keep = declared.some(({ column }) => column === name);
      return [index, { keep, ...(name !== found && { name }), ...(type && type !== guessed && { type }) }];
    }),
  );
}

/** A column's type as the dialog shows it, which reads dates as text. */
export function detectedTypeOf(table: BlockView, name: string): Reading['columns'][0]['type'] | undefined {
  const primitive = table.outputColumns?.find((column) => column.name === name)?.primitive;
  return primitive === 'date' || primitive === 'datetime' ? 'text' : primitive;
}

export function declaredColumns({ type, properties: { columns } }: BlockView): ColumnValue[] {
  return type === TABLE && Array.isArray(columns) ? (columns as ColumnValue[]) : [];
}
