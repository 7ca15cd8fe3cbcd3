import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** An app that ends badly later than this did start. */
const STARTING_MILLISECONDS = 15_000;

/** Why no window can be shown here, if so. */
export function displayProblem(): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'there is no display';
  if (process.getuid?.() === 0) return "Electron's sandbox does not run as root";
  return undefined;
}

/** Electron's program, if it is installed. Importing `electron` for this would begin a download. */
export function electronProgram(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
    const program = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
    return existsSync(program) ? program : undefined;
  } catch {
    return undefined;
  }
}

/** Runs the desktop app until it ends. Gives the reason if it could not start. */
export async function runDesktop(file?: string): Promise<string | undefined> {
  const program = electronProgram();
  const problem = displayProblem();
  if (problem || !program) return problem ?? 'Electron is not installed';

  // Terminals inside other Electron apps set this, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const entry = join(import.meta.dirname, 'electron.js');
  const began = Date.now();
  const app = spawn(program, file ? [entry, file] : [entry], {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let lastWords = '';
  app.stderr.on('data', (chunk: Buffer) => (lastWords = chunk.toString().trim().split('\n')[0] ?? ''));

  return new Promise((resolve) => {
    app.on('error', (error) => resolve(`Electron did not start (${error.message})`));
    app.on('close', (code, signal) => {
      const failed = code !== 0 && signal !== 'SIGINT' && signal !== 'SIGTERM';
      if (failed && Date.now() - began < STARTING_MILLISECONDS) {
        return resolve(`Electron did not start (${lastWords || (signal ?? `exit code ${code}`)})`);
      }
      if (failed) process.exitCode = code ?? 1;
      resolve(undefined);
    });
  });
}
