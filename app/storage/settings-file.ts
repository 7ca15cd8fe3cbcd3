import { EventEmitter } from 'node:events';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure, isMissingFile } from '../../runtime/io/files/file-failure.ts';
import { retryWhileHeld } from '../../runtime/io/files/retry-while-held.ts';
import { defaultSettings } from '../contract/default-settings.ts';
import { settings as schema, type Settings } from '../contract/settings.ts';
import { createQueue } from './task-queue.ts';

const VERSION = 1;

/** `settings.json`. While it cannot be used it is left alone, and changes wait for a later write. */
export class SettingsFile extends EventEmitter<{ change: [Settings] }> {
  readonly #path: string;
  readonly #inTurn = createQueue();
  #stored = defaultSettings;
  #unsaved: Partial<Settings> = {};
  #readProblem: string | undefined;
  #writeProblem: string | undefined;

  constructor(home: string) {
    super();
    this.setMaxListeners(0);
    this.#path = join(home, 'settings.json');
  }

  /** Why the stored settings are not in use. */
  get problem(): string | undefined {
    return this.#readProblem ?? this.#writeProblem;
  }

  read(): Promise<Settings> {
    return this.#inTurn(() => this.#load());
  }

  update(change: Partial<Settings>): Promise<Settings> {
    return this.#inTurn(async () => {
      this.#unsaved = merged(this.#unsaved, change);
      // Another host may have written since.
      const current = await this.#load();
      if (!this.#readProblem) await this.#store(current);
      this.emit('change', current);
      return current;
    });
  }

  async #load(): Promise<Settings> {
    const read = (): Promise<string> => readFile(this.#path, 'utf8');
    try {
      // Each preview reads the settings, and must not wait again for a file that stays forbidden.
      const fault = this.#take(await (this.#readProblem ? read() : retryWhileHeld(read)));
      this.#readProblem =
        fault &&
        `The settings in ${this.#path} ${fault}. They are left as they are, and changes are not kept.`;
    } catch (error) {
      this.#readProblem = isMissingFile(error)
        ? undefined
        : fileFailure('read the settings in', this.#path, error).message;
    }
    return merged(this.#stored, this.#unsaved);
  }

  /** Gives what is wrong with the text, if it cannot be used. */
  #take(text: string): string | undefined {
    try {
      const stored = JSON.parse(text) as { version: number };
      if (stored.version > VERSION) return 'come from a newer Jayvee Studio';
      if (stored.version !== VERSION) return 'are damaged';
      // Fields that a later release added pass through.
      this.#stored = schema.loose().parse({ ...defaultSettings, ...stored });
      return undefined;
    } catch {
      return 'are damaged';
    }
  }

  async #store(current: Settings): Promise<void> {
    try {
      await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
      await writeAtomically(this.#path, `${JSON.stringify({ version: VERSION, ...current }, null, 2)}\n`);
      this.#stored = current;
      this.#unsaved = {};
      this.#writeProblem = undefined;
    } catch (error) {
      this.#writeProblem = fileFailure('save the settings to', this.#path, error).message;
    }
  }
}

function merged<Base extends Partial<Settings>>(before: Base, change: Partial<Settings>): Base {
  return {
    ...before,
    ...Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)),
    paneSizes: { ...before.paneSizes, ...change.paneSizes },
    files: { ...before.files, ...change.files },
  };
}
