// DuckDB needs some memory for each column, and holds 2,048 rows at a time however long they are. So of the columns
// that it need not look into, those of a wide table cross as one text, and a long text is replaced by a short one.
import { hash } from 'node:crypto';
import { integerCell } from '../../language/evaluate/exact-integers.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { Cells } from '../engine/stored-table.ts';
import type { BlockContext } from '../executor.ts';
import type { TableCell } from '../values.ts';
import { LongTexts } from './long-texts.ts';

const mostLooseColumns = 48;
const charactersPerRow = 4000;
/** Begins each replacement. A text that begins with it is replaced too, however short. */
const mark = '\0';
/** Of long texts that come back in one batch. */
const charactersPerBatch = 2 ** 22;

interface Packing {
  /** The types of the columns that cross. */
  primitives: Primitive[];
  pack(columns: TableCell[][]): TableCell[][];
}

export interface Bundle extends Packing {
  /** Gives the rows with their columns from this position on unpacked. */
  unpack(found: AsyncIterable<Cells>, from: number): AsyncGenerator<Cells>;
}

/** For columns that are only compared: rows that are equal, and only those, give equal cells. */
export const comparedColumns = (primitives: Primitive[]): Packing =>
  packing(primitives, (text) => hash('sha256', text, 'base64'));

/** For columns that only go along. */
export function carriedColumns(own: Primitive[], context: BlockContext<unknown>): Bundle {
  const long = new LongTexts(context);
  const packed = packing(own, (text) => long.put(text));
  const texts = [...packed.primitives.keys()].filter((column) => packed.primitives[column] === 'text');

  /** Fetches the long texts, and cuts the batch where they add up. */
  function* restored({ rows, columns }: Cells, from: number): Generator<Cells> {
    for (let start = 0, end = 0; start < rows; start = end) {
      for (let characters = 0; end < rows && characters < charactersPerBatch; end++)
        for (const column of texts) {
          const cells = columns[from + column] as (string | null)[];
          if (cells[end]?.startsWith(mark))
            characters += (cells[end] = long.get(cells[end]!.slice(1))).length;
        }
      yield { rows: end - start, columns: columns.map((cells) => cells.slice(start, end)) };
      for (const cells of columns) cells.fill(null, start, end);
    }
  }

  return {
    ...packed,
    async *unpack(found, from) {
      for await (const cells of found)
        for (const { rows, columns } of long.isEmpty ? [cells] : restored(cells, from))
          yield {
            rows,
            columns:
              packed.primitives === own
                ? columns
                : [...columns.slice(0, from), ...fromJson(columns[from]!, own)],
          };
    },
  };
}

function packing(own: Primitive[], shortened: (text: string) => string): Packing {
  const primitives: Primitive[] = own.length > mostLooseColumns ? ['text'] : own;
  const longest = charactersPerRow / primitives.filter((primitive) => primitive === 'text').length;
  const isLong = (cell: TableCell): cell is string =>
    typeof cell === 'string' && (cell.length > longest || cell.startsWith(mark));
  return {
    primitives,
    pack: (columns) =>
      (primitives === own ? columns : [asJson(columns, own)]).map((cells, column) =>
        primitives[column] === 'text' && cells.some(isLong)
          ? cells.map((cell) => (isLong(cell) ? mark + shortened(cell) : cell))
          : cells,
      ),
  };
}

/** An integer beyond 2^53 is a list of its digits. */
function asJson(columns: TableCell[][], primitives: Primitive[]): string[] {
  const written = (cell: TableCell, column: number): unknown => {
    const isBig = primitives[column] === 'integer' && Math.abs(Number(cell)) > Number.MAX_SAFE_INTEGER;
    return isBig ? [String(BigInt(cell!))] : typeof cell === 'bigint' ? Number(cell) : cell;
  };
  return columns[0]!.map((_, row) =>
    JSON.stringify(columns.map((cells, column) => written(cells[row], column))),
  );
}

function fromJson(texts: TableCell[], primitives: Primitive[]): TableCell[][] {
  const rows = texts.map((text) => JSON.parse(text as string) as (TableCell | [string])[]);
  return primitives.map((_, column) =>
    rows.map(({ [column]: cell }) => (Array.isArray(cell) ? integerCell(BigInt(cell[0])) : cell)),
  );
}
