import { isAbsolute, relative, resolve } from 'node:path';
import type { BlockReport, PipelineReport, RejectReason, RunProblem } from '../../runtime/report.ts';

/** `FILE:LINE:COLUMN: message`. `given` is the file's name as the user typed it. */
export function problemText({ severity, message, file, line, column }: RunProblem, given: string): string {
  const name = file === undefined ? undefined : resolve(file) === resolve(given) ? given : shortPath(file);
  const place = [name, line, column].filter((part) => part !== undefined).join(':');
  return `${place && `${place}: `}${severity === 'warning' ? 'warning: ' : ''}${printable(message)}\n`;
}

export function pipelineProblems({ blocks }: PipelineReport): RunProblem[] {
  return blocks
    .filter((block) => !isComposite(block, blocks))
    .flatMap(({ name, problems }) => problems.map((problem) => ofBlock(name, problem)));
}

export function ofBlock(block: string, problem: RunProblem): RunProblem {
  return { ...problem, message: `${block}: ${problem.message}` };
}

/** The closing table: each block's rows in, out, left out and set aside, then the reasons and what was written. */
export function pipelineText({ name, status, milliseconds, blocks }: PipelineReport): string {
  const outer = blocks.filter((block) => !block.name.includes('/'));
  const anyLeftOut = outer.some(({ leftOut }) => leftOut);
  const head = ['Block', 'In', 'Out', ...(anyLeftOut ? ['Left out'] : []), 'Set aside', 'Time'];
  const rows = outer.map((block) => [
    block.name,
    block.rowsIn === undefined ? '' : count(block.rowsIn),
    outputOf(block),
    ...(anyLeftOut ? [block.leftOut ? count(block.leftOut) : ''] : []),
    block.rejected > 0 ? count(block.rejected) : '',
    block.status === 'done' ? duration(block.milliseconds) : block.status,
  ]);
  const notes = outer.flatMap((block) => [
    ...block.reasons.toSorted((a, b) => b.count - a.count).map((reason) => reasonText(block.name, reason)),
    ...wroteText(block),
  ]);
  const ending = { done: 'done in', failed: 'failed after', stopped: 'stopped after' }[status];
  const lines = [...aligned([head, ...rows]), ...notes.map(printable)];
  return `${name}: ${ending} ${duration(milliseconds)}\n${lines.map((line) => `  ${line}\n`).join('')}\n`;
}

function isComposite(block: BlockReport, all: BlockReport[]): boolean {
  return all.some(({ name }) => name.startsWith(`${block.name}/`));
}

function outputOf({ rowsOut, bytesOut, wrote }: BlockReport): string {
  const rows = rowsOut ?? wrote?.rows;
  return rows !== undefined ? count(rows) : bytesOut === undefined ? '' : size(bytesOut);
}

function reasonText(block: string, { count: rows, message, values }: RejectReason): string {
  const shown = values
    .slice(0, 3)
    .map(({ text }) => JSON.stringify(text.length > 30 ? `${text.slice(0, 30)}…` : text));
  const examples =
    shown.length === 0 ? '' : ` (${shown.join(', ')}${values.length > shown.length ? ', …' : ''})`;
  return `${block} set ${rowCount(rows)} aside: ${message}${examples}`;
}

function wroteText({ name, wrote }: BlockReport): string[] {
  if (!wrote) return [];
  const schema = (wrote.schema ?? 'public') === 'public' ? '' : ` of the schema "${wrote.schema}"`;
  const table = wrote.table === undefined ? '' : `the table "${wrote.table}"${schema} in `;
  return [`${name} wrote ${rowCount(wrote.rows)} to ${table}${shortPath(wrote.place)}`];
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!)))
      .join('  '),
  );
}

function shortPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const short = relative('', path);
  return short.startsWith('..') ? path : short;
}

/** Names and values come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** `toLocaleString` would load the locale data, which takes as long as a small run. */
export function count(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

function rowCount(rows: number): string {
  return rows === 1 ? '1 row' : `${count(rows)} rows`;
}

export function size(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0
    ? `${bytes} B`
    : `${(bytes / 1000 ** power).toFixed(1)} ${['', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
