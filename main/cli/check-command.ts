import type { Command } from 'commander';
import type { CheckFlags } from './check-files.ts';
import { extensionOption } from './extension-option.ts';

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('list the problems of files, and run nothing')
    .argument('<files...>', '.jv files')
    .option('--json', 'print the problems as JSON')
    .addOption(extensionOption())
    .action(async (files: string[], flags: CheckFlags) => {
      const { checkFiles } = await import('./check-files.ts');
      process.exitCode = (await checkFiles(files, flags)) ? 0 : 1;
    });
}
