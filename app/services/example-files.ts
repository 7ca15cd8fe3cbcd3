import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import type { Example } from '../contract/examples.ts';

const FIRST_EXAMPLE = 'storms-and-survey';

export const EXAMPLES: Example[] = [
  {
    id: FIRST_EXAMPLE,
    title: 'Two pipelines',
    summary: 'Storms and a survey in one file, with calculated columns and a rule.',
  },
  {
    id: 'bike-counts',
    title: 'A messy CSV file',
    summary: 'Title rows, semicolons, decimal commas, and rows that do not fit.',
  },
  {
    id: 'library-loans',
    title: 'An Excel workbook',
    summary: 'Pick a sheet, cut the table out of it, and mend its header.',
  },
  {
    id: 'ferry-timetable',
    title: 'A zipped timetable',
    summary: 'One GTFS archive branches into three tables of one database.',
  },
  {
    id: 'river-gauges',
    title: 'A block of your own',
    summary: 'Group steps into a composite block, and use it for two files.',
  },
  {
    id: 'monthly-sales',
    title: 'Parameters',
    summary: 'One pipeline for any month. Run asks which file to read.',
  },
];

/** Two folders up from this file, and from its bundle in `dist/node`. */
const EXAMPLES_FOLDER = join(import.meta.dirname, '../../examples');

/** Copies an example into a folder of its own, and gives the path of its `.jv` file. No file is replaced. */
export async function copyExample(id: string, parentFolder: string): Promise<string> {
  if (!EXAMPLES.some((example) => example.id === id)) throw new Error(`There is no example "${id}".`);
  const folder = join(parentFolder, id);
  try {
    await mkdir(folder, { recursive: true });
    // File by file, since `cp` cannot read from the desktop app's archive.
    for (const name of await readdir(join(EXAMPLES_FOLDER, id))) {
      if (name.endsWith('.sqlite') || existsSync(join(folder, name))) continue;
      await writeAtomically(join(folder, name), await readFile(join(EXAMPLES_FOLDER, id, name)));
    }
  } catch (error) {
    throw fileFailure('copy the example to', folder, error);
  }
  return join(folder, `${id}.jv`);
}
