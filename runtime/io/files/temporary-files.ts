import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

export interface Leftover {
  path: string;
  onlyIfEmpty?: boolean;
}

/** Hands out temporary paths, and removes what is there. */
export class TemporaryFiles {
  private readonly leftovers: Leftover[] = [];
  private readonly announce?: (leftover: Leftover) => void;

  /** `announce` hears of each path, so that another thread can clean up if this one is ended. */
  constructor(announce?: (leftover: Leftover) => void) {
    this.announce = announce;
  }

  create(beside?: string): string {
    if (beside !== undefined) {
      const path = join(
        dirname(beside),
        `.${basename(beside).slice(0, 60)}.${crypto.randomUUID().slice(0, 8)}.tmp`,
      );
      this.add({ path });
      return path;
    }
    // In a folder that only this user can read, since the system's is shared.
    const folder = mkdtempSync(join(tmpdir(), 'jayvee-studio-'));
    this.add({ path: folder });
    return join(folder, 'data');
  }

  add(leftover: Leftover): void {
    this.leftovers.push(leftover);
    this.announce?.(leftover);
  }

  removeAll(): void {
    for (const { path, onlyIfEmpty } of this.leftovers.splice(0)) {
      try {
        if (!onlyIfEmpty || statSync(path).size === 0)
          rmSync(path, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // A path that cannot be reached was never written, and must not hide the error that says so.
      }
    }
  }
}
