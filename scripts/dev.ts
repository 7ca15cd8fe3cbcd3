// `npm run dev [-- FILE]`: the browser host, with the page rebuilt on each change. Reload the tab to see it.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build as buildPage } from 'vite';
import { refresh } from './build-parts.ts';
import { root } from './run-tool.ts';

await refresh(['generate', 'node', 'renderer']);
// Not Vite's own server, so that the page stays behind the real token and content security policy.
await buildPage({
  configFile: join(root, 'vite.config.ts'),
  build: { watch: {}, minify: false, sourcemap: true, emptyOutDir: false },
});

process.argv.push('--browser');
process.chdir(process.env.INIT_CWD ?? root);
await import(pathToFileURL(join(root, 'bin/jayvee-studio.js')).href);
// The watcher would keep the process alive.
process.on('SIGINT', () => process.exit());
