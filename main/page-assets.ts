import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const mediaTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/** The same in both hosts. The page can load nothing and contact nothing but its own host. */
const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // CodeMirror and Radix add style elements. No rule in one can reach out: see the other directives.
  "style-src 'self' 'unsafe-inline'",
  // The canvas's picture is exported through an image that embeds its fonts.
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const securityHeaders = {
  'Content-Security-Policy': contentSecurityPolicy,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export interface Asset {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** Beside `dist/node/`, which holds this code. */
export const builtPageFolder = join(import.meta.dirname, '../renderer');

/** A file of the built page by its name, such as `assets/index.js`. The empty name is the page itself. */
export async function readAsset(folder: string, name: string): Promise<Asset | undefined> {
  const parts = (name || 'index.html').split('/');
  try {
    // Each step must be in its folder's listing, so no spelling of a name can lead outside.
    const file = parts.reduce((parent, part) => {
      if (!readdirSync(parent).includes(part)) throw new Error('Not an asset');
      return join(parent, part);
    }, folder);
    const headers = {
      ...securityHeaders,
      'Content-Type': mediaTypes[extname(file)] ?? 'application/octet-stream',
      // The build names each file in assets/ by its content.
      'Cache-Control': parts[0] === 'assets' ? 'private, max-age=31536000, immutable' : 'no-store',
    };
    return { body: await readFile(file), headers };
  } catch {
    return undefined;
  }
}
