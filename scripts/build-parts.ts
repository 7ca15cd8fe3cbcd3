import { rmSync } from 'node:fs';
import { buildMarked, isBuilt, parts, sourceStamp, type Part } from './build-state.ts';
import { root, runTool } from './run-tool.ts';

const builders: Record<Part, () => unknown> = {
  generate: () => import('./generate.ts'),
  node: async () => (await import('./build-node.ts')).buildNode(),
  renderer: async () => (await import('vite')).build({ logLevel: 'warn' }),
  types() {
    rmSync('dist/types', { recursive: true, force: true });
    runTool('tsc -p tsconfig.library.json');
  },
  notices: async () => (await import('./third-party-notices.ts')).writeNotices(),
};

/** Builds these parts of dist/, in their right order. */
export async function build(wanted: readonly string[]): Promise<void> {
  const folder = process.cwd();
  const stamp = sourceStamp();
  process.chdir(root);
  for (const part of parts) if (wanted.includes(part)) await buildMarked(part, stamp, builders[part]);
  process.chdir(folder);
}

/** Builds those of these parts that are missing or out of date. */
export async function refresh(wanted: readonly Part[]): Promise<void> {
  const stamp = sourceStamp();
  const stale = wanted.filter((part) => !isBuilt(part, stamp));
  if (stale.length === 0) return;
  console.error('Building…');
  await build(stale);
}
