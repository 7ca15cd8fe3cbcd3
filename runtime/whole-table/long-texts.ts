import { appendFileSync, closeSync, openSync, readSync } from 'node:fs';
import type { BlockContext } from '../executor.ts';
import { fileFailure } from '../io/files/file-failure.ts';

/** Texts in a temporary file, each to be fetched by its ticket in any order. */
export class LongTexts {
  private readonly context: BlockContext<unknown>;
  private file: { path: string; descriptor: number } | undefined;
  private size = 0;

  constructor(context: BlockContext<unknown>) {
    this.context = context;
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  put(text: string): string {
    const bytes = Buffer.from(text);
    try {
      appendFileSync((this.file ??= this.open()).descriptor, bytes);
    } catch (error) {
      throw fileFailure('write', `the temporary file ${this.file?.path ?? 'for long texts'}`, error);
    }
    this.size += bytes.length;
    return `${this.size - bytes.length} ${bytes.length}`;
  }

  get(ticket: string): string {
    const [position, size] = ticket.split(' ').map(Number) as [number, number];
    const bytes = Buffer.allocUnsafe(size);
    if (readSync(this.file!.descriptor, bytes, 0, size, position) < size)
      throw new Error(`The temporary file ${this.file!.path} was cut short.`);
    return bytes.toString();
  }

  private open(): { path: string; descriptor: number } {
    const path = this.context.temporaryFile();
    const descriptor = openSync(path, 'w+');
    this.context.defer(() => {
      this.file = undefined;
      closeSync(descriptor);
    });
    return { path, descriptor };
  }
}
