import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';

export function openInBrowser(url: string): Promise<void> {
  if (process.platform === 'win32') return start('rundll32.exe', ['url.dll,FileProtocolHandler', url]);
  return start(process.platform === 'darwin' ? 'open' : 'xdg-open', [url]);
}

export async function showInFolder(path: string): Promise<void> {
  try {
    // Explorer wants the quotes after the comma. No path on Windows holds a quote.
    if (process.platform === 'win32') await start('explorer.exe', [`/select,"${path}"`]);
    else if (process.platform === 'darwin') await start('open', ['-R', path]);
    else await start('xdg-open', [dirname(path)]);
  } catch (cause) {
    throw new Error(`This system has no file manager to show it in. The file is ${path}`, { cause });
  }
}

async function start(program: string, args: string[]): Promise<void> {
  const child = spawn(program, args, { detached: true, stdio: 'ignore', windowsVerbatimArguments: true });
  child.unref();
  await once(child, 'spawn');
}
