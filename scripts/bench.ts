// `npm run bench`: measures a fresh build.
import { refresh } from './build-parts.ts';

await refresh(['generate', 'node', 'renderer']);
await import('../bench/run.ts');
