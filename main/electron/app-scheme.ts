import { protocol } from 'electron';
import { builtPageFolder, readAsset } from '../page-assets.ts';

export const PAGE_URL = 'app://studio/';

/** Must be called before the app is ready. Module workers and `'self'` need a standard, secure scheme. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

export function serveAppScheme(): void {
  protocol.handle('app', async ({ url }) => {
    const asset =
      url.startsWith(PAGE_URL) && (await readAsset(builtPageFolder, new URL(url).pathname.slice(1)));
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
}
