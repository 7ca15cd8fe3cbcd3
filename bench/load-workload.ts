import { globSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { RunReport } from '../runtime/report.ts';
import { measure, node, studioPath, type Measurement } from './measure.ts';
import type { Workload } from './workload.ts';

/** Runs a pipeline of the workload's folder, and makes sure that each loader wrote every valid row. */
export async function loadWorkload(workload: Workload, file = 'pipeline.jv'): Promise<Measurement> {
  const measurement = await measure(node(studioPath, 'run', file, '--json'), workload.folder);
  removeOutputs(workload);
  const { pipelines } = JSON.parse(measurement.output) as RunReport;
  const written = pipelines.flatMap(({ blocks }) => blocks.flatMap(({ wrote }) => wrote?.rows ?? []));
  if (written.length === 0 || written.some((rows) => rows !== workload.valid)) {
    throw new Error(`${file} wrote ${written.join(' and ') || 'no'} rows instead of ${workload.valid}.`);
  }
  return measurement;
}

export function removeOutputs({ folder }: Workload): void {
  for (const name of globSync('out*', { cwd: folder })) rmSync(join(folder, name));
}
