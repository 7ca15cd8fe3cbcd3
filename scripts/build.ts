// Builds dist/. With names as arguments, only those parts: generate, node, renderer.
import { existsSync } from 'node:fs';
import { buildNode } from './build-node.ts';

process.chdir(`${import.meta.dirname}/..`);
const wanted = (part: string): boolean => process.argv.length === 2 || process.argv.includes(part);

if (wanted('generate') && existsSync('scripts/generate.ts'))
  await import(`${import.meta.dirname}/generate.ts`);
if (wanted('node')) await buildNode();
if (wanted('renderer')) await (await import('vite')).build({ logLevel: 'warn' });
