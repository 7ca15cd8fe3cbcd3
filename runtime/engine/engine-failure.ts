import { tmpdir } from 'node:os';
import { limits } from '../limits.ts';

/** DuckDB's complaint about a query, and not about the computer. */
export class QueryError extends Error {
  /** Such as `Parser` or `Binder`. */
  readonly kind: string;
  /** Where in the query, in bytes of UTF-8. */
  readonly position: number | undefined;

  constructor(kind: string, message: string, position?: number) {
    super(message);
    this.kind = kind;
    this.position = position;
  }
}

export const memoryFailure = (): Error =>
  new Error(
    `This needs more than the ${limits.engineMegabytes} MB of memory that work on whole tables may take, for something that cannot go to disk. Leave out columns with very long texts, or make fewer long lists or texts.`,
  );

/** What the engine has thrown, in the user's words. */
export function engineFailure(error: unknown): Error {
  const { kind, message, position } = partsOf(error instanceof Error ? error.message : String(error));
  const isAboutRoom = kind === 'IO' || kind === 'Out of Memory';
  if (isAboutRoom && /No space left|not enough space|quota|too large|max_temp_directory_size/i.test(message))
    return new Error(
      `The disk is full: the table does not fit into the temporary folder ${tmpdir()}. Free some space there, or name another folder in ${process.platform === 'win32' ? 'TEMP' : 'TMPDIR'}.`,
    );
  if (kind === 'Out of Memory') return memoryFailure();
  if (kind === 'IO') return new Error(`Could not use the temporary folder ${tmpdir()}: ${message}`);
  return kind === undefined ? new Error(message) : new QueryError(kind, message, position);
}

/** DuckDB is set to write its errors as JSON, which the bindings may put words in front of. */
function partsOf(text: string): { kind?: string; message: string; position?: number } {
  try {
    const facts = JSON.parse(text.slice(text.indexOf('{'))) as Record<string, string | undefined>;
    const position = facts.position === undefined ? undefined : Number(facts.position);
    return { kind: facts.exception_type, message: facts.exception_message ?? text, position };
  } catch {
    return { message: text };
  }
}
