import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

/** Hands out temporary paths, and removes what is there. */
export class TemporaryFiles {
  private readonly paths: string[] = [];
  private readonly announce?: (path: string) => void;

  /** `announce` hears of each path, so that another thread can clean up if this one is ended. */
  constructor(announce?: (path: string) => void) {
    this.announce = announce;
  }

  create(beside?: string): string {
    if (beside !== undefined) {
      return this.keep(
        join(dirname(beside), `.${basename(beside).slice(0, 60)}.${randomUUID().slice(0, 8)}.tmp`),
      );
    }
    // In a folder that only this user can read, since the system's is shared.
    return join(this.keep(mkdtempSync(join(tmpdir(), 'jayvee-studio-'))), 'data');
  }

  keep(path: string): string {
    this.paths.push(path);
    this.announce?.(path);
    return path;
  }

  removeAll(): void {
    for (const path of this.paths.splice(0)) {
      try {
        rmSync(path, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // A path that cannot be reached was never written, and must not hide the error that says so.
      }
    }
  }
}
