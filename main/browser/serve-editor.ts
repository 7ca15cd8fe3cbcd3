import { homeFolder, studioFolder } from '../../app/storage/folders.ts';
import { workFinished } from '../../app/unfinished-work.ts';
import { builtPageFolder } from '../page-assets.ts';
import { startBrowserHost } from './browser-host.ts';
import { openInBrowser } from './system-opener.ts';

/** Starts the browser host for this user, and keeps it until the process is told to end. */
export async function serveEditor(
  file: string | undefined,
  port: number | undefined,
  open: boolean,
): Promise<void> {
  const host = await startBrowserHost({
    file,
    port,
    home: homeFolder(),
    studioFolder: studioFolder(),
    pageFolder: builtPageFolder,
  });

  let ending = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      if (ending) return;
      ending = true;
      void host
        .close()
        .then(() => workFinished())
        .finally(() => process.exit());
    });
  }
  // A slip in one service must not take every tab's connection with it.
  process.on('unhandledRejection', (error) => console.error(error));

  console.log(`Jayvee Studio is at ${host.url}`);
  console.log('Press Ctrl+C to end it.');
  if (open) await openInBrowser(host.url).catch(() => console.log('Open that address in your browser.'));
}
