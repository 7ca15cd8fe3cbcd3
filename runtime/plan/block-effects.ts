// A block's declared effects, with the values of its properties filled in.
import { resolve } from 'node:path';
import { touchesAnything } from '../../language/model/block-description.ts';
import { shownUrl } from '../io/http/shown-url.ts';
import type { PlannedBlock } from './plan.ts';

export interface BlockWrite {
  /** Such as `sqlite`, `csv` or `postgres`. */
  kind: string;
  /** An absolute path, or a server such as `host:port/database`. */
  place: string;
  isOnServer: boolean;
  /** Where the text names one. */
  schema?: string;
  table?: string;
  /** What is there stays, and gets more rows. */
  appends: boolean;
}

/** A block that cannot run has no values yet. */
export function areEffectsKnown({ description: { effects }, planProblem }: PlannedBlock): boolean {
  return effects !== undefined && !(planProblem && touchesAnything(effects));
}

/** The paths as they are written. */
export function readsOf(block: PlannedBlock): { written: string; isFolder: boolean }[] {
  return (block.description.effects?.reads ?? []).flatMap(({ property, isFolder }) =>
    textsOf(block, property).map((written) => ({ written, isFolder })),
  );
}

/** The server or web address that it contacts, without anything that may be a secret. */
export function serverOf({ description, properties }: PlannedBlock): string | undefined {
  const template = description.effects?.contacts;
  if (!template) return undefined;
  const isAddress = /^\{\w+\}$|:\/\//.test(template);
  const filled = template.replaceAll(/\{(\w+)\}/g, (_, name: string, offset: number) => {
    const value = properties[name] ?? '';
    if (description.secrets.includes(name) || typeof value === 'object') return '…';
    // A whole connection string, pasted as the host, may hold a password.
    return offset === 0 && !isAddress ? String(value).replace(/^.*@/s, '') : String(value);
  });
  // As it is requested: written in another way, an address can seem to name another server.
  return isAddress ? shownUrl(URL.parse(filled)?.href ?? filled) : filled;
}

export function writesOf(block: PlannedBlock, workingFolder: string): BlockWrite[] {
  const { writes = [], schema, table, appendsUnless } = block.description.effects ?? {};
  const within = {
    schema: textsOf(block, schema)[0] || undefined,
    table: textsOf(block, table)[0],
    appends: appendsUnless !== undefined && block.properties[appendsUnless] === false,
  };
  return writes.flatMap(({ kind, property }): BlockWrite[] =>
    property === undefined
      ? [{ kind, place: serverOf(block)!, isOnServer: true, ...within }]
      : textsOf(block, property).map((path) => ({
          kind,
          place: resolve(workingFolder, path),
          isOnServer: false,
          ...within,
        })),
  );
}

function textsOf({ properties }: PlannedBlock, property: string | undefined): string[] {
  const values = property === undefined ? [] : [properties[property]].flat();
  return values.filter((value) => typeof value === 'string');
}
