import { formatOf } from '../io/archive/file-format.ts';
import { Decoder } from '../io/text/decoder.ts';
import type { TableCell } from '../values.ts';
import type { PreviewCell, PreviewData } from './preview.ts';
import { profileOf } from './profile.ts';
import type { FileHead, SampledOutput } from './sampled-block.ts';

const HEAD_BYTES = 8192;

export function dataOf(output: SampledOutput): PreviewData {
  switch (output.kind) {
    case 'file':
      return { kind: 'file', name: output.name, bytes: output.size, ...contentOf(output) };
    case 'archive':
      return {
        kind: 'archive',
        entries: output.entries.map(({ path, size }) => ({ path: `/${path}`, bytes: size })),
      };
    case 'workbook':
      return { kind: 'workbook', sheets: output.sheets };
    case 'text':
      return { kind: 'text', lines: output.kept.flatMap((batch) => batch.texts) };
    case 'sheet': {
      const rows = output.kept.flatMap((batch) =>
        batch.rows.map((row) => Array.from(row ?? [], (cell) => cell ?? null)),
      );
      return { kind: 'sheet', width: rows.reduce((width, row) => Math.max(width, row.length), 0), rows };
    }
    case 'table': {
      const rows = output.kept.flatMap(({ columns, lines }) =>
        lines.map((_, row) => columns.map((cells) => previewCell(cells[row]))),
      );
      const columns = output.columns.map(({ name, type }, index) =>
        profileOf({ name, type: type.name, primitive: type.primitive }, rows, index),
      );
      return { kind: 'table', columns, rows };
    }
  }
}

/** What a form of the next block can offer. */
export function namesOf(output: SampledOutput | undefined): string[] {
  switch (output?.kind) {
    case 'archive':
      return output.entries.map(({ path }) => `/${path}`);
    case 'workbook':
      return output.sheets;
    case 'sheet':
      return Array.from(output.kept[0]?.rows[0] ?? [], (cell) => cell ?? '');
    case 'table':
      return output.columns.map(({ name }) => name);
    default:
      return [];
  }
}

export function previewCell(cell: TableCell): PreviewCell {
  if (typeof cell !== 'bigint') return cell ?? null;
  return Number.isSafeInteger(Number(cell)) ? Number(cell) : String(cell);
}

function contentOf({ name, head }: FileHead): { format: string; head: string } {
  const format = formatOf(head);
  if (format === 'zip' && /\.xls[xm]$/i.test(name)) return { format: 'xlsx', head: '' };
  if (format !== 'other' && format !== 'html') return { format, head: '' };
  const bytes = head.subarray(0, HEAD_BYTES);
  let text = new Decoder('utf-8').push(bytes);
  if (text.includes('\uFFFD')) text = new Decoder('windows-1252').push(bytes);
  if (text.includes('\0')) return { format: 'binary', head: '' };
  return { format: format === 'html' ? format : 'text', head: text };
}
