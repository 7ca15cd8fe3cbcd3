import { existsSync, realpathSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { localFile } from '../../runtime/detect/data-file.ts';
import { downloadedFile, isWebAddress, pathFrom } from '../../runtime/detect/data-source.ts';
import { safeName, stemOf } from '../../runtime/detect/names.ts';
import { pipelineText } from '../../runtime/detect/pipeline-text.ts';
import { readingOf } from '../../runtime/detect/reading-of.ts';
import type { Choices, Finding, LayoutChoices } from '../../runtime/detect/reading.ts';
import { recipeOf } from '../../runtime/detect/recipe.ts';
import { surveyFile, type Survey } from '../../runtime/detect/survey.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import { TemporaryFiles } from '../../runtime/io/files/temporary-files.ts';

export interface NewOptions extends LayoutChoices {
  out?: string;
  force?: boolean;
  decimalMark?: 'point' | 'comma';
}

/** The flag that overrules a finding. */
const FLAGS: Record<string, string> = {
  mark: '--decimal-mark point or comma',
  encoding: '--encoding',
  delimiter: '--delimiter',
  quotes: '--enclosing',
  entry: '--entry',
  sheet: '--sheet',
  title: '--header',
  header: '--header',
};

export async function newPipeline(
  data: string,
  { out, force, decimalMark, ...layout }: NewOptions,
): Promise<void> {
  const refuseToReplace = (path: string): void => {
    if (!path.endsWith('.jv'))
      throw new Error(`The name of a pipeline's file must end in .jv, unlike "${path}".`);
    if (!force && existsSync(path)) throw new Error(`"${path}" exists already. Add --force to replace it.`);
  };
  if (out !== undefined) refuseToReplace(out);
  const [decimal, thousands] = decimalMark === 'comma' ? ',.' : '.,';
  const choices: Choices = {
    ...layout,
    answers: decimalMark && { [`mark:${decimal}`]: 'decimal', [`mark:${thousands}`]: 'thousands' },
  };
  const survey = await surveyed(data, choices);
  const path = out ?? `${stemOf(safeName(survey.name))}.jv`;
  refuseToReplace(path);

  const folder = dirname(resolve(path));
  const name = basename(path, '.jv');
  const database = join(folder, `${name}.sqlite`);
  try {
    await mkdir(folder, { recursive: true });
  } catch (error) {
    throw fileFailure('save', path, error);
  }
  // `run` counts paths from where it is started, the editor from the pipeline's folder. Unless these are
  // the same, only a full path is right for both.
  const isHere = realpathSync(folder) === realpathSync('.');
  const written = (file: string): string => (isHere ? pathFrom(folder, file) : file);
  const text = pipelineText(recipeOf(survey, choices), {
    name,
    source: isWebAddress(data) ? { url: data } : { path: written(resolve(data)) },
    target: { kind: 'sqlite', path: written(database) },
  });
  await writeAtomically(path, text).catch((error: unknown) => {
    throw fileFailure('save', path, error);
  });

  const { findings, rowCount, columns } = readingOf(survey, choices);
  for (const finding of findings) (finding.level === 'note' ? console.log : console.warn)(lineOf(finding));
  const size = `${counted(rowCount, 'row')} and ${counted(columns.filter(({ keep }) => keep).length, 'column')}`;
  const warning = existsSync(database) ? ', which exists already' : '';
  console.log(`Wrote ${path}. It loads ${size} into ${written(database)}${warning}.`);
}

async function surveyed(data: string, choices: Choices): Promise<Survey> {
  const temporaryFiles = new TemporaryFiles();
  const stop = (): never => {
    temporaryFiles.removeAll();
    process.exit(130);
  };
  process.once('SIGINT', stop);
  try {
    const file = await (isWebAddress(data)
      ? downloadedFile(data, temporaryFiles.create(), {})
      : localFile(data));
    return await surveyFile(file, choices, { whole: true, temporaryFiles });
  } finally {
    process.off('SIGINT', stop);
    temporaryFiles.removeAll();
  }
}

function counted(count: number, one: string): string {
  return `${count.toLocaleString('en')} ${one}${count === 1 ? '' : 's'}`;
}

function lineOf({ id, level, subject, text, options, answer }: Finding): string {
  const taken = /^(mark|strays|lacking)/.test(id)
    ? undefined
    : options?.find(({ value }) => value === answer)?.label;
  const flag = FLAGS[id.split(':')[0]!];
  return [
    level === 'note' ? 'note:' : 'warning:',
    subject,
    text,
    taken && `(${taken})`,
    flag && `(See ${flag}.)`,
  ]
    .filter(Boolean)
    .join(' ');
}
