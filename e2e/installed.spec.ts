// The app as an installer left it. Its fuses keep Playwright's Electron driver out, so this drives only the page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { expect, Studio, test } from './studio.ts';

test('the installed app opens its first example, runs it, and ends', async ({ home }) => {
  const { ELECTRON_RUN_AS_NODE: _, JAYVEE_STUDIO_TEST_INSTALLED: program, ...env } = process.env;
  const settings = join(home, 'settings');
  mkdirSync(settings);
  writeFileSync(join(settings, 'settings.json'), JSON.stringify({ version: 1, tourSeen: true }));
  const app = spawn(program!, ['--remote-debugging-port=0'], {
    env: { ...env, JAYVEE_STUDIO_HOME: settings },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const exited = once(app, 'exit');
  try {
    const endpoint = await new Promise<string>((resolve, reject) => {
      let output = '';
      app.stderr.on('data', (chunk) => {
        process.stderr.write(chunk);
        const found = /DevTools listening on (ws:\S+)\s/.exec((output += chunk));
        if (found) resolve(found[1]!);
      });
      exited.then(() => reject(new Error(`The app ended at its start: ${output}`)), reject);
    });
    const [context] = (await chromium.connectOverCDP(endpoint)).contexts();
    const page = context!.pages()[0] ?? (await context!.waitForEvent('page'));
    await expect(page.getByTestId('file-status')).toContainText('storms-and-survey.jv');

    const studio = new Studio(page, home);
    await expect(await studio.run()).toContainText('Done');
    const database = '../settings/documents/storms-and-survey/storms.sqlite';
    expect(studio.rows(database, 'SELECT count(*) AS count FROM storms')).toEqual([{ count: 234 }]);

    await page.evaluate('void setTimeout(() => jayveeStudio.call("closeWindow"), 100)');
    expect(await exited).toEqual([0, null]);
  } finally {
    app.kill('SIGKILL');
  }
});
