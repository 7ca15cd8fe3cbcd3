import { Option, type Command } from 'commander';
import { extensionOption } from './extension-option.ts';

export function lspCommand(program: Command): void {
  program
    .command('lsp')
    .description('start the language server on standard input and output, for other editors')
    .addOption(extensionOption())
    // Many editors add these two by themselves.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async ({ extension = [] }: { extension?: string[] }) => {
      const { serveLanguage } = await import('./serve-language.ts');
      await serveLanguage(extension);
    });
}
