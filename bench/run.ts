// npm run bench -- [PART...] [--scale 0.1]: prints the table of docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { BenchPart, Figure } from './measure.ts';

const parts: Record<string, () => Promise<{ default: BenchPart }>> = {
  sqlite: () => import('./sqlite.ts'),
  formulas: () => import('./formulas.ts'),
  growth: () => import('./growth.ts'),
  memory: () => import('./memory.ts'),
  'whole-tables': () => import('./whole-tables.ts'),
  'editor-run': () => import('./editor-run.ts'),
  'start-up': () => import('./start-up.ts'),
  language: () => import('./language.ts'),
  editor: () => import('./editor.ts'),
  postgres: () => import('./postgres.ts'),
  xlsx: () => import('./xlsx.ts'),
  preview: () => import('./preview.ts'),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' } },
});
const scale = Number(values.scale);
if (!(scale > 0) || positionals.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(parts).join('] [')}] [--scale 0.1]`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), 'jayvee-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(1));

const figures: Figure[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  console.error(`Measuring ${name} …`);
  try {
    figures.push(...(await (await parts[name]!()).default({ folder, scale })));
  } catch (error) {
    console.error(`Could not measure ${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

console.log(
  `\nNode ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores (${cpus()[0]?.model}):\n`,
);
console.log('| Work | Measured | Limit |\n| --- | --- | --- |');
for (const { work, measured, limit, withinLimit } of figures) {
  console.log(`| ${work} | ${measured} | ${limit}${withinLimit ? '' : ', **missed**'} |`);
}
