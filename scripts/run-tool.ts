import { spawnSync } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';

export const root = join(import.meta.dirname, '..');

/** Runs a command line with the project's tools, on this Node. If it fails, so does this process. */
export function runTool(commandLine: string, env: NodeJS.ProcessEnv = {}): void {
  // Windows spells it `Path`.
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const path = [join(root, 'node_modules/.bin'), dirname(process.execPath), process.env[pathName]].join(
    delimiter,
  );
  const { status } = spawnSync(commandLine, {
    cwd: root,
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, [pathName]: path, ...env },
  });
  if (status === 0) return;
  console.error(`Failed: ${commandLine}`);
  process.exit(status ?? 1);
}
