import { globSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

const entries = {
  cli: 'main/cli/main.ts',
  library: 'main/library.ts',
  testing: 'main/testing.ts',
  electron: 'main/electron/main.ts',
};

/** Bundles all that runs on Node into one flat folder, which `workerFile` relies on. */
export async function buildNode(): Promise<void> {
  const workers = globSync('{runtime,app,main}/**/*.worker.ts').map((file) => [basename(file, '.ts'), file]);
  rmSync('dist/node', { recursive: true, force: true });
  await build({
    entryPoints: { ...entries, ...Object.fromEntries(workers) },
    outdir: 'dist/node',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    external: ['electron', 'pg-native', '@duckdb/node-bindings'],
    // Bundled CommonJS packages still call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
  await build({
    entryPoints: ['main/electron/preload.ts'],
    outfile: 'dist/node/preload.cjs',
    bundle: true,
    format: 'cjs',
    external: ['electron'],
    logLevel: 'warning',
  });
  // Unpacked from the asar, this folder has no package.json above it.
  writeFileSync('dist/node/package.json', '{ "type": "module" }\n');
}
