#!/usr/bin/env node
// This file also runs on Node 20, and before each command: it loads as little as it can.
import module from 'node:module';

if (Number.parseInt(process.versions.node) >= 24) {
  module.enableCompileCache();
  await import('../dist/node/cli.js').catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND' || !error.url?.endsWith('/dist/node/cli.js')) throw error;
    console.error('Jayvee Studio is not built yet. Run "npm ci && npm run build" in its folder.');
    process.exitCode = 1;
  });
} else {
  const { runOnNode24 } = await import('./node-24.js');
  runOnNode24(import.meta.url, process.argv.slice(2));
}
