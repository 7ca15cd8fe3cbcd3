import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

/** One line of the table. */
export interface Figure {
  work: string;
  /** With what it was measured against: `0.9 times (2.0 s against 2.2 s)`. */
  measured: string;
  limit: string;
  withinLimit: boolean;
}

export interface BenchOptions {
  /** A temporary folder that all parts share. */
  folder: string;
  /** 1 for the real figures; less for a quick look. */
  scale: number;
}

/** The default export of each file that `run.ts` lists. */
export type BenchPart = (options: BenchOptions) => Promise<Figure[]>;

export interface Measurement {
  seconds: number;
  /** The peak resident memory of a process started by `node`, else 0. */
  megabytes: number;
  output: string;
}

/** Times a whole process, and rejects if it fails. */
export async function measure(command: string[], cwd: string, env?: NodeJS.ProcessEnv): Promise<Measurement> {
  const started = performance.now();
  const child = spawn(command[0]!, command.slice(1), {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const printed = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [code] = (await once(child, 'exit')) as [number | null];
  const seconds = (performance.now() - started) / 1000;
  const [output = '', errors, peak] = await printed;
  if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${output}${errors}`);
  return { seconds, megabytes: Number(peak) / 1e6, output };
}

export const studioPath = join(import.meta.dirname, '../bin/jayvee-studio.js');

/** The command that starts Node so that it reports its peak memory. */
export function node(...args: string[]): string[] {
  return [process.execPath, '--require', join(import.meta.dirname, 'report-usage.cjs'), ...args];
}

/** Lets the contenders take turns, so that a busy moment hits all alike. Gives median time and highest peak. */
export async function sideBySide<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<Measurement>>,
): Promise<Record<Name, Measurement>> {
  const entries = Object.entries<() => Promise<Measurement>>(contenders);
  const results = entries.map((): Measurement[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, [, run]] of entries.entries()) results[index]!.push(await run());
  }
  const summaries = results.map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
    output: runs.at(-1)!.output,
  }));
  return Object.fromEntries(entries.map(([name], index) => [name, summaries[index]])) as Record<
    Name,
    Measurement
  >;
}

export function median(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function ratioFigure(work: string, seconds: number, floorSeconds: number, limit: number): Figure {
  const time = (value: number): string =>
    value < 1 ? `${(value * 1000).toFixed(value < 0.01 ? 1 : 0)} ms` : `${value.toFixed(2)} s`;
  const ratio = seconds / floorSeconds;
  return {
    work,
    measured: `${ratio.toFixed(2)} times (${time(seconds)} against ${time(floorSeconds)})`,
    limit: `${limit} times`,
    withinLimit: ratio <= limit,
  };
}

export function memoryFigure(work: string, megabytes: number, limit: number): Figure {
  return {
    work,
    measured: `${Math.round(megabytes)} MB`,
    limit: `${limit} MB`,
    withinLimit: megabytes <= limit,
  };
}

export function rowsText(rows: number): string {
  return rows >= 1e6 ? `${rows / 1e6} million rows` : `${rows.toLocaleString('en')} rows`;
}
