// `npm start [-- ARGUMENTS]`: builds what is stale, then opens the editor.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { displayProblem, electronProgram } from '../main/cli/desktop-launch.ts';
import { refresh } from './build-parts.ts';
import { root } from './run-tool.ts';

/** How long the start waits for Electron's download once the build is done. */
const PATIENCE_MILLISECONDS = 5000;

const wantsDesktop = !process.argv.some((argument) => /^--(browser|no-open|port)/.test(argument));
const download = wantsDesktop && !displayProblem() && !electronProgram() ? downloadElectron() : undefined;
await refresh(['generate', 'node', 'renderer']);

const outcome =
  download && (await Promise.race([download, setTimeout(PATIENCE_MILLISECONDS, 'slow' as const)]));
if (outcome === 'slow' || outcome === 'failed') {
  const reason = outcome === 'slow' ? 'is still downloading, for the next start' : 'could not be downloaded';
  console.log(`Using the browser instead of the desktop app: Electron ${reason}.`);
  process.argv.push('--browser');
}

// npm runs scripts in the root, but a file's name is meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? root);
await import(pathToFileURL(join(root, 'bin/jayvee-studio.js')).href);

async function downloadElectron(): Promise<'done' | 'failed'> {
  const installer = spawn(process.execPath, [join(root, 'node_modules/electron/install.js')], {
    stdio: 'ignore',
  });
  await once(installer, 'exit');
  return installer.exitCode === 0 ? 'done' : 'failed';
}
