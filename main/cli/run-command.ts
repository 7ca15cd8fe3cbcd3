import { Option, type Command } from 'commander';
import { extensionOption } from './extension-option.ts';
import type { RunFlags } from './run-file.ts';

/** Jayvee's `jv` has these whole flags with one dash, which commander would take for bundles of letters. */
const longFlags: Record<string, string> = {
  '-po': '--parse-only',
  '-dg': '--debug-granularity',
  '-dt': '--debug-target',
};

export function withLongFlags(argv: string[]): string[] {
  if (argv[2] !== 'run') return argv;
  return argv.map((word) => word.replace(/^-(po|dg|dt)(?==|$)/, (flag) => longFlags[flag]!));
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function runCommand(program: Command): void {
  program
    .command('run')
    .description('run the pipelines of a file')
    .argument('<file>', 'a .jv file')
    .option('-e, --env <NAME=VALUE>', 'set a runtime parameter; repeatable', collect)
    .option('-p, --pipeline <regex>', 'run only the pipelines whose name contains a match')
    .option('--parse-only', '(-po) check the file and its parameters, and run nothing')
    .option('-d, --debug', 'also print what each block does, and each row set aside')
    .addOption(
      new Option('--debug-granularity <amount>', "(-dg) how much of each block's output --debug prints")
        .choices(['minimal', 'peek', 'exhaustive'])
        .default('minimal'),
    )
    .option('--debug-target <names>', '(-dt) limit --debug to these blocks, as in A,B', 'all')
    .option('-g, --graph', 'print the pipelines as a Mermaid flowchart, and run nothing')
    .option('--strict', 'fail, and keep earlier output, where bad output would replace it')
    .option('--json', 'print the report as JSON')
    .option('--rejects <file>', 'write every row set aside into a CSV file')
    .addOption(extensionOption())
    .action(async (file: string, flags: RunFlags) => {
      const { runFile } = await import('./run-file.ts');
      process.exitCode = (await runFile(file, flags)) ? 0 : 1;
    });
}
