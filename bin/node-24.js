import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Runs a script on the Node of the optional package `node`, as if it were this process. */
export function runOnNode24(scriptUrl, args) {
  const node = findNode24();
  // An older Node in that package would start itself for ever.
  if (!node || node === process.execPath) {
    console.error(
      `Jayvee Studio needs Node 24, and this is Node ${process.versions.node}. ` +
        'Install Node 24, or install Jayvee Studio again with its optional packages.',
    );
    process.exit(1);
  }

  const child = spawn(node, [fileURLToPath(scriptUrl), ...args], { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // Windows sends Ctrl+C to the child too, and `kill` would end it there without its clean-up.
  const passOn = (signal) => process.platform !== 'win32' && child.kill(signal);
  for (const signal of signals) process.on(signal, passOn);
  child.on('error', (error) => {
    console.error(`Could not start Node 24 at ${node}: ${error.message}`);
    process.exit(1);
  });
  child.on('exit', (code, signal) => {
    for (const name of signals) process.off(name, passOn);
    process.exitCode = code ?? 1;
    if (signal) process.kill(process.pid, signal);
  });
}

function findNode24() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(node) ? node : undefined;
  } catch {
    return undefined;
  }
}
