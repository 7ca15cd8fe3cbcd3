import type { RunProgress } from '../../runtime/report.ts';
import { count, size } from './report-text.ts';

const barWidth = 24;

/** One line on a terminal, drawn over and over. */
export class ProgressBar {
  private readonly terminal: NodeJS.WriteStream;
  private visible = false;

  constructor(terminal: NodeJS.WriteStream) {
    this.terminal = terminal;
  }

  show(progress: RunProgress): void {
    const line = progressLine(progress);
    if (line === undefined) return;
    this.terminal.write(`\r${line.slice(0, (this.terminal.columns || 80) - 1)}\x1b[K`);
    this.visible = true;
  }

  clear(): void {
    if (this.visible) this.terminal.write('\r\x1b[K');
    this.visible = false;
  }
}

function progressLine({ pipeline, blocks }: RunProgress): string | undefined {
  const running = blocks.filter(({ status }) => status === 'running');
  if (running.length === 0) return undefined;
  const reading = running.findLast(({ bytesOut }) => bytesOut !== undefined);
  const rows = running.findLast(({ rowsIn }) => rowsIn)?.rowsIn;
  const parts = [pipeline];
  if (reading?.bytesTotal) {
    const share = Math.min(1, reading.bytesOut! / reading.bytesTotal);
    const filled = Math.round(share * barWidth);
    parts.push('█'.repeat(filled) + '░'.repeat(barWidth - filled), `${Math.floor(share * 100)}%`);
  }
  if (reading) parts.push(size(reading.bytesOut!));
  if (rows) parts.push(`${count(rows)} rows`);
  return parts.join('  ');
}
