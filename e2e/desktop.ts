import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, test } from '@playwright/test';
import { displayProblem, electronProgram } from '../main/cli/desktop-launch.ts';

export type Desktop = Awaited<ReturnType<typeof launchDesktop>>;

/** The built product in the real Electron. Where that cannot start, the test is skipped with the reason. */
export async function launchDesktop(home: string) {
  const executablePath = electronProgram();
  const obstacle = executablePath
    ? displayProblem()
    : "Electron's binary is not installed (npx install-electron)";
  if (obstacle) console.log(`Skipped on Electron: ${obstacle}.`);
  test.skip(!!obstacle, obstacle);

  // A test needs its page before it has written its files, so the app first waits on the welcome screen.
  const settings = join(home, 'settings');
  mkdirSync(settings);
  writeFileSync(join(settings, 'settings.json'), JSON.stringify({ version: 1, startedBefore: true }));
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env as Record<string, string>;
  const app = await _electron.launch({
    executablePath,
    args: [join(import.meta.dirname, '../dist/node/electron.js')],
    env: { ...env, JAYVEE_STUDIO_HOME: settings },
  });
  const page = await app.firstWindow();
  await page.waitForFunction(() => document.title.startsWith('Untitled'));

  return {
    page,
    /** Loads the page anew, as at a start with this file. */
    async start(file?: string) {
      await page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
      await page.reload();
      if (file)
        await app.evaluate(
          (electron, path) => void electron.app.emit('open-file', { preventDefault() {} }, path),
          file,
        );
    },
    /** `close` would wait for an answer about unsaved work. */
    async end() {
      const exited = once(app.process(), 'exit');
      await app.evaluate((electron) => void setImmediate(() => electron.app.exit()));
      await exited;
    },
  };
}
