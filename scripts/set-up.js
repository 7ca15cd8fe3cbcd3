// What `npm start`, `npm test` and `prepare` do first. Plain JavaScript: it runs before Node 24 is there.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runOnNode24 } from '../bin/node-24.js';
import { mendGlobalInstall } from './mend-global-install.js';

const root = fileURLToPath(new URL('..', import.meta.url));
/** npm writes it when an installation is whole. */
const record = join(root, 'node_modules/.package-lock.json');
const [task, ...args] = process.argv.slice(2);

// The installation below runs `prepare`, whose build would only be done twice.
if (task === 'prepare' && process.env.JAYVEE_STUDIO_INSTALLING) process.exit();
// npm runs it even in an installation that installs nothing.
if (task === 'prepare' && process.env.npm_config_dry_run && process.env.npm_command !== 'pack')
  process.exit();

if (!packagesAreInstalled()) installPackages();
if (task === 'prepare') mendGlobalInstall(root);

const script = new URL(`./${task}.ts`, import.meta.url).href;
if (Number.parseInt(process.versions.node) < 24) {
  runOnNode24(script, args);
} else {
  process.argv.splice(2, 1);
  await import(script);
}

function packagesAreInstalled() {
  if (!existsSync(record)) return false;
  const packagesOf = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;
  const installed = packagesOf(record);
  return Object.entries(packagesOf(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

function installPackages() {
  console.error('Installing packages…');
  // `ci` empties node_modules, which may hold the very Node that runs this.
  const command = existsSync(record) ? 'install --no-save' : 'ci';
  // During `npm install -g`, npm hands its own `--global` down to us.
  const flags =
    '--include=dev --include=optional --global=false --location=project --dry-run=false --prefer-offline --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(`npm ${command} ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, JAYVEE_STUDIO_INSTALLING: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}
