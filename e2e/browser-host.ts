import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export interface StartedHost {
  url: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts the built product as a user would, with `home` as that user's home folder. */
export async function startHost(
  home: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<StartedHost> {
  const program = join(import.meta.dirname, '../bin/jayvee-studio.js');
  const child = spawn(process.execPath, [program, ...args, '--browser', '--no-open'], {
    env: {
      ...process.env,
      ...env,
      HOME: home,
      USERPROFILE: home,
      JAYVEE_STUDIO_HOME: join(home, 'settings'),
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (chunk) => {
      const found = /(http:\/\/\S+)\s/.exec((output += chunk));
      if (found) resolve(found[1]!);
    });
    void exited.then(() => reject(new Error(`The host ended without an address: ${output}`)));
  });
  return {
    url,
    async stop(signal = 'SIGKILL') {
      child.kill(signal);
      await exited;
    },
  };
}
