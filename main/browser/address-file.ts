import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

const address = z.object({ port: z.int().min(1).max(65_535), token: z.string().regex(/^[\w-]{32}$/) });

export type Address = z.infer<typeof address>;

/**
 * `address.json` exists only while a tab is connected. So after a host that ended under an open tab,
 * the next one can take the same address, and the tab finds its way back with all that was typed since.
 */
export class AddressFile {
  readonly #home: string;
  readonly #path: string;

  constructor(home: string) {
    this.#home = home;
    this.#path = join(home, 'address.json');
  }

  read(): Address | undefined {
    return unlessFailing(() => address.parse(JSON.parse(readFileSync(this.#path, 'utf8'))));
  }

  write(own: Address): void {
    unlessFailing(() => {
      mkdirSync(this.#home, { recursive: true, mode: 0o700 });
      writeFileSync(this.#path, JSON.stringify({ version: 1, ...own }), { mode: 0o600 });
    });
  }

  remove(own: Address): void {
    if (this.read()?.token === own.token) unlessFailing(() => rmSync(this.#path));
  }
}

/** The file is a convenience: the host works without it. */
function unlessFailing<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
