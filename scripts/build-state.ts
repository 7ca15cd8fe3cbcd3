import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run-tool.ts';

export const parts = ['generate', 'node', 'renderer', 'types', 'notices'] as const;
export type Part = (typeof parts)[number];

const outputs: Record<Part, string> = {
  generate: 'language/generated',
  node: 'dist/node/cli.js',
  renderer: 'dist/renderer/index.html',
  types: 'dist/types/main/library.d.ts',
  notices: 'dist/third-party-notices.txt',
};

const stampFile = (part: Part): string => join(root, 'dist/.built', part);

/** The files that the product is built from, relative to the root. */
export function sourceFiles(): string[] {
  return globSync('{language,runtime,app,main,renderer}/**/*.*', {
    cwd: root,
    exclude: ['*/generated/**', '**/*.spec.*', '**/fixtures/**'],
  }).sort();
}

/** Changes whenever a build might. */
export function sourceStamp(): string {
  const hash = createHash('sha256');
  for (const file of [
    ...sourceFiles(),
    ...globSync(['scripts/*.ts', '*.json', '*.config.ts'], { cwd: root }).sort(),
  ]) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

export function isBuilt(part: Part, stamp: string): boolean {
  const file = stampFile(part);
  return existsSync(join(root, outputs[part])) && existsSync(file) && readFileSync(file, 'utf8') === stamp;
}

/** A build that is cut short leaves its part unmarked. */
export async function buildMarked(part: Part, stamp: string, build: () => unknown): Promise<void> {
  rmSync(stampFile(part), { force: true });
  await build();
  mkdirSync(join(root, 'dist/.built'), { recursive: true });
  writeFileSync(stampFile(part), stamp);
}
