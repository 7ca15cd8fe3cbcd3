// `npm test`: every check, the quick ones first.
import { existsSync } from 'node:fs';
import { refresh } from './build-parts.ts';
import { parts } from './build-state.ts';
import { findBrowser } from './find-browser.ts';
import { runTool } from './run-tool.ts';

await refresh(['generate']);
check('Format', 'prettier --check --log-level warn .');
check('Linter', 'oxlint --type-aware --deny-warnings');
check('Types', 'tsc');
check('Folder rules', 'depcruise language runtime app main renderer');
check('Dead code', 'knip');
await refresh(parts);
if (!findBrowser()) installBrowser();
check('Specs', 'vitest run');
check('End to end', 'playwright test');

function check(title: string, commandLine: string): void {
  console.log(`\n== ${title}: ${commandLine}`);
  runTool(commandLine);
}

function installBrowser(): void {
  // Debian's own package needs no download from anywhere else. Ubuntu's is only a pointer to a snap.
  const debian = existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release');
  if (debian && process.getuid?.() === 0) {
    const install = 'apt-get update -qq && apt-get install -qq --no-install-recommends chromium';
    runTool(install, { DEBIAN_FRONTEND: 'noninteractive' });
  } else {
    runTool('playwright install chromium');
  }
}
