// The programs that the tests need and npm does not bring.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { condaPostgres } from '../runtime/fixtures/find-postgres.ts';
import { runTool } from './run-tool.ts';

const mayUseApt = existsSync('/etc/debian_version') && process.getuid?.() === 0;

export function installBrowser(): void {
  // Debian's own package needs no download from anywhere else. Ubuntu's is only a pointer to a snap.
  if (mayUseApt && !existsSync('/etc/lsb-release')) installWithApt('chromium');
  else runTool('playwright install chromium');
}

export function installPostgres(): void {
  if (mayUseApt) {
    installWithApt('postgresql');
  } else if (hasCommand('micromamba')) {
    runTool(`micromamba create -qy -p "${condaPostgres}" --override-channels -c conda-forge postgresql`);
  } else if (hasCommand('brew')) {
    runTool('brew install postgresql@17');
  } else {
    console.error(
      'The tests need the PostgreSQL server, and there is no way to install it from here.\n' +
        'Install it (on Debian or Ubuntu: sudo apt-get install postgresql), or set PGBIN to the folder of its initdb.',
    );
    process.exit(1);
  }
}

function installWithApt(name: string): void {
  const install = `apt-get update -qq && apt-get install -qq --no-install-recommends ${name}`;
  runTool(install, { DEBIAN_FRONTEND: 'noninteractive' });
}

function hasCommand(name: string): boolean {
  return spawnSync(name, ['--version']).status === 0;
}
