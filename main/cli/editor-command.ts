import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';

interface EditorOptions {
  browser?: boolean;
  open: boolean;
  port?: number;
}

/** The editor is what the program does when it is given no command. */
export function editorCommand(program: Command): void {
  program
    .argument('[file]', 'the .jv file to open in the editor')
    .option('--browser', 'open the editor in the browser, even where the desktop app could start')
    .option('--no-open', "only print the editor's address")
    .option('--port <number>', 'the port of that address (default: any free one)', parsePort)
    .helpCommand(true)
    .action(openEditor);
}

async function openEditor(file: string | undefined, { browser, open, port }: EditorOptions): Promise<void> {
  // A .jv file that does not exist yet is begun empty. Any other missing name is likely a slip.
  if (file !== undefined && !file.endsWith('.jv') && !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`"${file}" is neither a file nor a command. Add --help to see the commands.`);
  }
  const path = file === undefined ? undefined : resolve(file);
  if (!browser && open && port === undefined) {
    const { runDesktop } = await import('./desktop-launch.ts');
    const problem = await runDesktop(path);
    if (!problem) return;
    console.log(`Using the browser instead of the desktop app: ${problem}.`);
  }
  const { serveEditor } = await import('../browser/serve-editor.ts');
  await serveEditor(path, port, open);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new InvalidArgumentError('A port is a whole number up to 65535.');
  }
  return Number(text);
}
