// The bindings free a chunk or a result only when its small JavaScript handle is collected.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const bytesBetweenCollections = 24 * 2 ** 20;

setFlagsFromString('--expose-gc');
const collect = runInNewContext('globalThis.gc') as (() => void) | undefined;
let uncollected = 0;

export function collectGarbage(): void {
  uncollected = 0;
  collect?.();
}

export function noteGarbage(bytes: number): void {
  uncollected += bytes;
  if (uncollected > bytesBetweenCollections) collectGarbage();
}
