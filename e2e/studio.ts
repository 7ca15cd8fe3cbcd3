import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { startHost, type StartedHost } from './browser-host.ts';
import { launchDesktop, type Desktop } from './desktop.ts';
import { addLag } from './lag.ts';

export { expect };

/** The product, on a folder of its own, spoken to in gestures. */
export class Studio {
  readonly page: Page;
  /** The user's home. */
  readonly home: string;
  /** Where the pipeline and its data lie. */
  readonly folder: string;
  file: string;
  host?: StartedHost;
  private readonly desktop?: Desktop;

  constructor(page: Page, home: string, desktop?: Desktop) {
    this.page = page;
    this.home = home;
    this.desktop = desktop;
    this.folder = join(home, 'project');
    this.file = join(this.folder, 'pipeline.jv');
    mkdirSync(this.folder);
    this.settings({});
  }

  /** The settings to start with. By default the tour has been seen. */
  settings(settings: object) {
    const stored = { version: 1, tourSeen: true, ...settings };
    this.write('../settings/settings.json', JSON.stringify(stored));
  }

  write(name: string, content: string | Uint8Array) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Starts the product with these arguments. */
  async start(...args: string[]) {
    if (this.desktop) return this.desktop.start(args[0]);
    this.host = await startHost(this.home, args);
    await this.page.goto(this.host.url);
  }

  /** Opens a pipeline of this text, with these files beside it. */
  async open(text: string, files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    this.write('pipeline.jv', text);
    await this.startOnFile();
  }

  async openExample(name = 'storms-and-survey') {
    cpSync(join(import.meta.dirname, '../examples', name), this.folder, { recursive: true });
    this.file = join(this.folder, `${name}.jv`);
    await this.startOnFile();
  }

  private async startOnFile() {
    await this.start(this.file);
    await expect(this.page.getByTestId('file-status')).toContainText('.jv');
    await expect(this.pane('Blocks').getByText('Read as CSV')).toBeVisible();
  }

  pane(name: 'Blocks' | 'Canvas' | 'Text' | 'Settings' | 'Results'): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  async show(mode: 'Canvas' | 'Split' | 'Text') {
    await this.page.getByRole('banner').getByRole('radio', { name: mode }).click();
  }

  async tab(name: 'Data' | 'Set aside' | 'Problems' | 'Run log') {
    await this.page.getByRole('tab', { name: new RegExp(`^${name}`) }).click();
  }

  /** Through the command palette. */
  async command(label: string) {
    await this.page.getByRole('button', { name: /^Commands/ }).click();
    await this.page.getByRole('option', { name: label }).first().click();
  }

  /** A control of the selected block's form. */
  field(label: string): Locator {
    return this.pane('Settings').getByLabel(label, { exact: true });
  }

  async fill(label: string, text: string) {
    // Again, if an earlier change reached the field between selecting its text and typing over it.
    await expect(async () => {
      await this.field(label).fill(text);
      expect(await this.field(label).inputValue()).toBe(text);
    }).toPass({ timeout: 30_000 });
    await this.field(label).press('Enter');
  }

  /** Saves, and gives what the file then holds. */
  async savedText() {
    // Again, if a gesture that waited for the clipboard or the host has come after the save.
    await expect(async () => {
      await this.page.keyboard.press('ControlOrMeta+s');
      await expect(this.page.getByTestId('file-status')).toContainText('· saved', { timeout: 2000 });
    }).toPass({ timeout: 30_000 });
    return readFileSync(this.file, 'utf8');
  }

  async expectText(text: string) {
    await expect.poll(() => this.savedText()).toBe(text);
  }

  /** Presses Run, agrees to a first run, and waits for its end. Gives the run log's headline. */
  async run(): Promise<Locator> {
    // Not by its role, which it lacks while a dialog is open.
    const button = this.page.locator('[data-runs-ended]');
    const runsBefore = await button.getAttribute('data-runs-ended');
    await button.click();
    const agree = this.page.getByRole('dialog').getByRole('button', { name: 'Run', exact: true });
    await expect(async () => {
      // The dialog may be closing from the last try's click.
      if (await agree.isVisible()) await agree.click({ timeout: 1000 });
      expect(await button.getAttribute('data-runs-ended')).not.toBe(runsBefore);
    }).toPass({ intervals: [100], timeout: 90_000 });
    return this.page.getByTestId('run-outcome');
  }

  rows(database: string, sql: string) {
    const connection = new DatabaseSync(join(this.folder, database), { readOnly: true });
    try {
      return connection
        .prepare(sql)
        .all()
        .map((row) => ({ ...row }));
    } finally {
      connection.close();
    }
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    expect(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
    ).toEqual([]);
  }
}

export const test = base.extend<{ home: string; desktop: Desktop | undefined; studio: Studio }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  home: async ({}, provide) => {
    const home = realpathSync.native(mkdtempSync(join(tmpdir(), 'jayvee-e2e-')));
    await provide(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },
  desktop: async ({ home }, provide, { project }) => {
    const desktop = project.name === 'electron' ? await launchDesktop(home) : undefined;
    await provide(desktop);
    await desktop?.end();
  },
  page: ({ page, desktop }, provide) => provide(desktop?.page ?? page),
  studio: async ({ page, home, desktop }, provide) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    const lag = Number(process.env.JAYVEE_STUDIO_TEST_LAG);
    if (lag) await addLag(page.context(), lag);
    const studio = new Studio(page, home, desktop);
    await provide(studio);
    await studio.host?.stop();
    expect(faults).toEqual([]);
  },
});
