import type { IncomingHttpHeaders } from 'node:http';

/** A failure whose answer had a `Retry-After`. */
export class AskedToWait extends Error {
  readonly milliseconds: number;

  constructor(answer: string, milliseconds: number) {
    super(`${answer}, and asks to be tried again in ${spoken(milliseconds)}`);
    this.milliseconds = milliseconds;
  }
}

/** How many milliseconds the server asks to be left alone. 0 if it does not say. */
export function retryAfter({ 'retry-after': value = '', date = '' }: IncomingHttpHeaders): number {
  if (/^\d+(\.\d+)?$/.test(value)) return Math.ceil(Number(value) * 1000);
  // By the server's own clock, since this computer's may differ.
  return Math.max(timeOf(value) - (timeOf(date) || Date.now()), 0) || 0;
}

function timeOf(date: string): number {
  // `Date.parse` finds a date even in "-1". The oldest of HTTP's forms names no zone, and means GMT.
  if (!/\d:\d\d:\d\d/.test(date)) return NaN;
  return Date.parse(/:\d\d \d{4}$/.test(date) ? `${date} GMT` : date);
}

function spoken(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 120) return seconds === 1 ? '1 second' : `${seconds} seconds`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} minutes` : `${Math.ceil(seconds / 3600)} hours`;
}
