// `npm run test:desktop`: the whole Playwright suite on the real Electron.
import { refresh } from './build-parts.ts';
import { runTool } from './run-tool.ts';

await refresh(['generate', 'node', 'renderer']);
runTool('playwright test --project electron', { JAYVEE_STUDIO_TEST_DESKTOP: 'all' });
