import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { checkCommand } from './check-command.ts';
import { editorCommand } from './editor-command.ts';
import { formatCommand } from './format-command.ts';
import { lspCommand } from './lsp-command.ts';
import { newCommand } from './new-command.ts';
import { outlineCommand } from './outline-command.ts';
import { runCommand, withLongFlags } from './run-command.ts';

const program = new Command('jayvee-studio')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is used.');

// Each command's file exports a function that declares it on `program`. Its action imports what is heavy.
const commands: ((program: Command) => void)[] = [
  // One line each.
  editorCommand,
  runCommand,
  newCommand,
  formatCommand,
  checkCommand,
  outlineCommand,
  lspCommand,
];
for (const declare of commands) declare(program);

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync(withLongFlags(process.argv));
} catch (error) {
  console.error(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
