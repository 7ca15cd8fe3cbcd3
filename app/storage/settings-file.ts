import { EventEmitter } from 'node:events';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../../runtime/files/atomic-file.ts';
import { fileFailure, isMissingFile } from '../../runtime/files/file-failure.ts';
import { defaultSettings } from '../contract/default-settings.ts';
import { settings as schema, type Settings } from '../contract/settings.ts';
import { createQueue } from './in-turn.ts';

const VERSION = 1;

/** `settings.json`. While it cannot be used it is left alone, and changes last until the host ends. */
export class SettingsFile extends EventEmitter<{ change: [Settings] }> {
  /** Why the stored settings are not in use. */
  problem: string | undefined;
  readonly #path: string;
  readonly #inTurn = createQueue();
  #current = defaultSettings;
  #unwritable = false;

  constructor(home: string) {
    super();
    this.setMaxListeners(0);
    this.#path = join(home, 'settings.json');
  }

  read(): Promise<Settings> {
    return this.#inTurn(() => this.#load());
  }

  update(change: Partial<Settings>): Promise<Settings> {
    return this.#inTurn(async () => {
      // Another host may have written since.
      const before = await this.#load();
      this.#current = {
        ...before,
        ...Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)),
        paneSizes: { ...before.paneSizes, ...change.paneSizes },
        files: { ...before.files, ...change.files },
      };
      if (!this.problem) await this.#store();
      this.emit('change', this.#current);
      return this.#current;
    });
  }

  async #load(): Promise<Settings> {
    if (this.#unwritable) return this.#current;
    this.problem = undefined;
    try {
      const stored = JSON.parse(await readFile(this.#path, 'utf8')) as { version: number };
      if (stored.version > VERSION) this.#setAside('come from a newer Jayvee Studio');
      else if (stored.version !== VERSION) this.#setAside('are damaged');
      // Fields that a later release added pass through.
      else this.#current = schema.loose().parse({ ...defaultSettings, ...stored });
    } catch (error) {
      if (!isMissingFile(error)) this.#setAside('are damaged');
    }
    return this.#current;
  }

  #setAside(reason: string): void {
    this.problem = `The settings in ${this.#path} ${reason}. They are left as they are, and changes are not kept.`;
  }

  async #store(): Promise<void> {
    try {
      await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
      const stored = { version: VERSION, ...this.#current };
      await writeAtomically(this.#path, `${JSON.stringify(stored, null, 2)}\n`);
    } catch (error) {
      this.#unwritable = true;
      this.problem = fileFailure('save the settings to', this.#path, error).message;
    }
  }
}
