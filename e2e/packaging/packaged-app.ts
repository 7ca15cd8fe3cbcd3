import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';
import { expect, type Page } from '@playwright/test';
import { createBirpc } from 'birpc';

const root = join(import.meta.dirname, '../..');

/** How Electron's program marks its fuses: a sentinel, a version, their number, and each as "1". */
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09111111111';

/** Runs the real electron-builder, with a stand-in for Electron's download, and unpacks the asar in place. */
export async function packageApp(folder: string) {
  const standIn = join(folder, 'electron');
  mkdirSync(join(standIn, 'resources'), { recursive: true });
  writeFileSync(join(standIn, 'electron'), FUSES);
  const flags = [
    `-c.electronDist=${standIn}`,
    `-c.directories.output=${folder}`,
    `-c.afterExtract=${join(import.meta.dirname, 'write-launcher.js')}`,
  ];
  const builder = join(root, 'node_modules/electron-builder/cli.js');
  await promisify(execFile)(process.execPath, [builder, '--linux', '--x64', '--dir', ...flags], {
    cwd: root,
  });

  const resources = join(folder, 'linux-unpacked/resources');
  const asar = join(resources, 'app.asar');
  // Plain Node cannot look into the archive, so a folder of the same name takes its place.
  extractAll(asar, join(folder, 'contents'));
  renameSync(asar, join(folder, 'app.asar'));
  renameSync(join(folder, 'contents'), asar);
  const manifest = JSON.parse(readFileSync(join(asar, 'package.json'), 'utf8'));
  const program = join(folder, 'linux-unpacked/jayvee-studio-desktop');
  return { resources, asar, manifest, entry: join(asar, manifest.main), program };
}

/** Chromium cannot be taught `app://`, so the page has this address there. */
const STAND_IN_ORIGIN = 'http://studio.localhost';

/** What the fake `electron` believes of the machine. */
export interface System {
  mac?: boolean;
  wayland?: boolean;
  /** As where the folder is on a network drive that is not there. */
  noDocuments?: boolean;
  /** As a PAC script answers. */
  proxy?: string;
}

interface Launch {
  args?: string[];
  system?: System;
  env?: NodeJS.ProcessEnv;
}

/** Starts the app's main entry on the fake `electron`. `page` is its window, with the real preload. */
export async function launchApp(
  entry: string,
  page: Page,
  home: string,
  { args = [], system = {}, env }: Launch,
) {
  const child = fork(join(import.meta.dirname, 'fake-electron.js'), [entry, ...args], {
    cwd: home,
    env: {
      ...process.env,
      ...env,
      JAYVEE_STUDIO_HOME: join(home, 'settings'),
      FAKE_ELECTRON_SYSTEM: JSON.stringify(system),
    },
    execArgv: [],
    serialization: 'advanced',
  });
  const exited = once(child, 'exit');
  const loaded = Promise.withResolvers<void>();
  let prepared: Promise<void> | undefined;

  const electron = createBirpc<any>(
    {
      async load(url: string, preload: string) {
        await (prepared ??= prepare(url.slice(0, -1), preload));
        await page.goto(STAND_IN_ORIGIN);
        loaded.resolve();
      },
      send: (channel: string, message: unknown) =>
        page
          .evaluate((detail) => dispatchEvent(new CustomEvent(detail.channel, { detail })), {
            channel,
            message,
          })
          .catch(() => undefined),
    },
    {
      post: (message) => child.send(message, () => undefined),
      on: (receive) => child.on('message', receive),
      timeout: -1,
    },
  );

  async function prepare(origin: string, preload: string) {
    await page.context().route(`${STAND_IN_ORIGIN}/**`, async (route) => {
      const response = await electron.request(route.request().url().replace(STAND_IN_ORIGIN, origin));
      await route.fulfill({ ...response, body: Buffer.from(response.body) });
    });
    await page.exposeFunction('toMain', (kind: string, channel: string, sent: unknown[]) =>
      electron[kind](channel, sent),
    );
    await page.addInitScript(`addEventListener('keydown', (event) => setTimeout(() => {
      if (event.defaultPrevented || !(event.metaKey || event.ctrlKey)) return;
      toMain('offerKeyToMenu', 'CmdOrCtrl+' + (event.shiftKey ? 'Shift+' : '') + event.key.toUpperCase());
    }), true);`);
    // As in a sandboxed preload, `require` has `electron` and nothing else.
    await page.addInitScript(`((require) => { ${readFileSync(preload, 'utf8')} })((name) => ({ electron: {
      contextBridge: { exposeInMainWorld: (key, api) => { window[key] = api; } },
      webUtils: { getPathForFile: (file) => file.pathOnDisk ?? '' },
      ipcRenderer: {
        send: (channel) => void toMain('send', channel),
        invoke: (channel, ...args) => toMain('invoke', channel, args),
        on: (channel, listener) => addEventListener(channel, ({ detail }) => listener({}, detail.message)),
      },
    } })[name]);`);
  }

  await Promise.race([loaded.promise, exited.then(() => Promise.reject(new Error('The app has ended.')))]);
  return {
    electron,
    exited,
    kill: () => child.kill('SIGKILL'),
    chooseInMenu: async (label: string) => {
      await expect.poll(() => electron.isInMenu(label)).toBe(true);
      await electron.choose(label);
    },
  };
}
