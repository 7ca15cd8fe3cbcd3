// `npm run dist [-- FLAGS OF electron-builder]`: this system's installers, into release/.
import { refresh } from './build-parts.ts';
import { parts } from './build-state.ts';
import { runTool } from './run-tool.ts';

await refresh(parts);
runTool(['electron-builder --publish never', ...process.argv.slice(2).map((flag) => `"${flag}"`)].join(' '));
