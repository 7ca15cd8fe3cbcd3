import type { Command } from 'commander';

export function outlineCommand(program: Command): void {
  program
    .command('outline')
    .description("list a file's declarations: kind, name, comment and range")
    .argument('<file>', 'a .jv file')
    .option('--json', 'print the outline as JSON')
    .action(async (file: string, flags: { json?: boolean }) => {
      const { printOutline } = await import('./print-outline.ts');
      process.exitCode = (await printOutline(file, flags)) ? 0 : 1;
    });
}
