import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { sourceFiles } from './build-state.ts';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  repository?: string | { url: string };
  dependencies?: Record<string, string>;
}

/** The licence of each package that the product's code imports, and of all that those depend on. */
export function writeNotices(): void {
  const notices = new Map<string, string>();

  function add(name: string, from: string): void {
    const folder = locate(name, from);
    if (!folder || notices.has(folder)) return;
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    notices.set(folder, noticeOf(folder, manifest));
    for (const dependency of Object.keys(manifest.dependencies ?? {})) add(dependency, folder);
  }

  for (const file of sourceFiles().filter((name) => /\.(tsx?|css)$/.test(name))) {
    const imports = readFileSync(file, 'utf8').matchAll(
      /(?:from |import[ (]|URL\()'((?:@[\w.-]+\/)?\w[\w.-]*)[/'?]/g,
    );
    // The installers carry Electron's own notices.
    for (const [, name = ''] of imports) if (name !== 'electron') add(name, '.');
  }

  const heading = 'Jayvee Studio includes the following software, unchanged but for bundling.';
  const sorted = [...new Set(notices.values())].sort();
  writeFileSync('dist/third-party-notices.txt', `${[heading, ...sorted].join(`\n\n${'='.repeat(80)}\n`)}\n`);
}

function locate(name: string, from: string): string | undefined {
  const folder = posix.join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return from === '.' ? undefined : locate(name, posix.dirname(from));
}

function noticeOf(folder: string, { name, version, license, repository }: Manifest): string {
  const source = typeof repository === 'string' ? repository : repository?.url;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return [
    `${name} ${version} (${license ?? 'see below'})`,
    ...(source ? [`Source: ${source}`] : []),
    '',
    ...texts,
  ].join('\n');
}
