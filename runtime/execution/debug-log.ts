import { cellText } from './rejected-rows.ts';
import type { RejectedRow } from '../report.ts';
import type { PipeValue, SheetBatch, StreamValue, TableBatch, TextBatch } from '../values.ts';

export interface DebugOptions {
  granularity: 'minimal' | 'peek' | 'exhaustive';
  /** Names of blocks. Without, all. */
  targets?: string[];
}

export interface DebugLog {
  tap: (block: string, value: PipeValue) => PipeValue;
  rejected: (row: RejectedRow) => void;
}

type Batch = Uint8Array | TextBatch | SheetBatch | TableBatch;

const peek = { rows: 10, bytes: 100, names: 5 };

/** What `--debug` prints. Blocks work at the same time, so each line starts with its block's name. */
export function debugLog({ granularity, targets }: DebugOptions, print: (text: string) => void): DebugLog {
  const isTarget = (block: string): boolean =>
    !targets || targets.some((target) => target === block || block.split('/').includes(target));
  const say = (block: string, lines: string[]): void => {
    if (lines.length > 0) print(lines.map((line) => `[${block}] ${line}\n`).join(''));
  };
  const most = (few: number): number => ({ minimal: 0, peek: few, exhaustive: Infinity })[granularity];

  async function* watched(block: string, value: StreamValue): AsyncGenerator<Batch> {
    let left = most(value.kind === 'file' ? peek.bytes : peek.rows);
    for await (const batch of value.batches) {
      const count = Math.min(left, 'lines' in batch ? batch.lines.length : batch.length);
      if (count > 0) say(block, linesOf(batch, count));
      left -= count;
      yield batch;
    }
  }

  return {
    tap(block, value) {
      if (!isTarget(block)) return value;
      say(block, [`gives ${described(value)}`]);
      if (value.kind !== 'archive' && value.kind !== 'workbook') {
        return { ...value, batches: watched(block, value) } as StreamValue;
      }
      const names = value.kind === 'archive' ? value.entries.map(({ path }) => path) : value.sheets;
      say(
        block,
        names.slice(0, most(peek.names)).map((name) => JSON.stringify(name)),
      );
      return value;
    },
    rejected({ block, line, reason, cells }) {
      if (isTarget(block)) say(block, [`sets line ${line} aside, since ${reason}: ${JSON.stringify(cells)}`]);
    },
  };
}

function described(value: PipeValue): string {
  switch (value.kind) {
    case 'file':
      return `the file ${JSON.stringify(value.name)}`;
    case 'text':
      return `the lines of ${JSON.stringify(value.name)}`;
    case 'archive':
      return `an archive (files: ${value.entries.length})`;
    case 'workbook':
      return `a workbook (sheets: ${value.sheets.length})`;
    case 'sheet':
      return 'a sheet';
    case 'table':
      return `a table of ${value.columns.map(({ name, type }) => `${JSON.stringify(name)} (${type.name})`).join(', ')}`;
  }
}

function linesOf(batch: Batch, count: number): string[] {
  if (!('lines' in batch)) return [JSON.stringify(Buffer.from(batch.subarray(0, count)).toString('latin1'))];
  return batch.lines.slice(0, count).map((line, row) => {
    if ('texts' in batch) return `${line}: ${JSON.stringify(batch.texts[row])}`;
    if ('rows' in batch) return `${line}: ${JSON.stringify(batch.rows[row] ?? [])}`;
    const cells = batch.columns.map((column) => column[row]);
    return `${line}: ${cells.map((cell) => (typeof cell === 'string' ? JSON.stringify(cell) : (cellText(cell) ?? 'NULL'))).join(', ')}`;
  });
}
