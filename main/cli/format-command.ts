import type { Command } from 'commander';

export function formatCommand(program: Command): void {
  program
    .command('format')
    .description('tidy the layout of .jv files, keeping every comment')
    .argument('<files...>', 'the .jv files')
    .option('--check', 'change nothing, and exit with 1 if a file is not tidy')
    .action(async (files: string[], { check = false }: { check?: boolean }) => {
      const { formatFiles } = await import('./format-files.ts');
      process.exitCode = await formatFiles(files, check);
    });
}
