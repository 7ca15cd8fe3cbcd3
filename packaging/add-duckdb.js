// A hook for electron-builder: puts DuckDB beside the unpacked code, with the one binary that this installer needs.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Arch } from 'electron-builder';

const installed = join(import.meta.dirname, '../node_modules');

export default function addDuckDb({ packager, appOutDir, electronPlatformName, arch }) {
  if (Arch[arch] === 'universal')
    throw new Error('DuckDB has no universal binary. Build for x64 and arm64 apart.');
  const target = join(packager.getResourcesDir(appOutDir), 'app.asar.unpacked/node_modules');
  const copy = (name, from = installed) => cpSync(join(from, name), join(target, name), { recursive: true });
  copy('@duckdb/node-bindings');
  copy('detect-libc');

  const binary = `@duckdb/node-bindings-${electronPlatformName}-${Arch[arch]}`;
  if (existsSync(join(installed, binary))) return copy(binary);
  // npm has installed only that for this computer.
  const { version } = JSON.parse(readFileSync(join(installed, '@duckdb/node-bindings/package.json'), 'utf8'));
  const cwd = mkdtempSync(join(tmpdir(), 'jayvee-duckdb-'));
  try {
    execSync(`npm install --prefix . --force --no-save --ignore-scripts --no-audit ${binary}@${version}`, {
      cwd,
    });
    copy(binary, join(cwd, 'node_modules'));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
