// `npm test`: every check, the quick ones first.
import { findPostgres } from '../runtime/fixtures/find-postgres.ts';
import { refresh } from './build-parts.ts';
import { parts } from './build-state.ts';
import { findBrowser } from './find-browser.ts';
import { installBrowser, installPostgres } from './install-programs.ts';
import { runTool } from './run-tool.ts';

await refresh(['generate']);
check('Format', 'prettier --check --log-level warn .');
check('Linter', 'oxlint --type-aware --deny-warnings');
check('Types', 'tsc');
check('Folder rules', 'depcruise language runtime app main renderer');
check('Dead code', 'knip');
await refresh(parts);
if (!findBrowser()) installBrowser();
if (!findPostgres()) installPostgres();
check('Specs', 'vitest run');
check('End to end', 'playwright test');

function check(title: string, commandLine: string): void {
  console.log(`\n== ${title}: ${commandLine}`);
  runTool(commandLine);
}
