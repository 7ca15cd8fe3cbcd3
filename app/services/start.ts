import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathFrom } from '../../runtime/detect/data-source.ts';
import { inWorker } from '../../runtime/detect/in-worker.ts';
import { safeName, stemOf } from '../../runtime/detect/names.ts';
import { pipelineText, sourceText, type SourceAndTarget } from '../../runtime/detect/pipeline-text.ts';
import { readingOf } from '../../runtime/detect/reading-of.ts';
import { recipeOf } from '../../runtime/detect/recipe.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import type { Service } from '../contract/call.ts';
import type { DataSource, startCalls } from '../contract/start.ts';
import type { Session } from '../session.ts';
import { keepUpload } from './keep-upload.ts';
import { OpenData } from './open-data.ts';
import { newPipelinePaths } from './new-pipeline-paths.ts';

export function startService(session: Session): Service<typeof startCalls> {
  const open = (): OpenData => new OpenData((progress) => session.emit('dataProgress', progress));
  let data = open();
  session.closed.addEventListener('abort', () => data.close());

  /** An uploaded file has no other home, so it moves in beside its pipeline. */
  async function settle(source: DataSource, folder: string): Promise<SourceAndTarget['source']> {
    if (source.kind === 'url') return { url: source.url };
    if (source.kind === 'file') return { path: pathFrom(folder, source.path) };
    return { path: await keepUpload(data.uploaded(), folder, safeName(source.name)) };
  }

  return {
    uploadData: ({ offset, base64 }) => data.upload(offset, Buffer.from(base64, 'base64')),
    async readData({ source, choices, whole }) {
      const survey = await data.survey(source, choices, whole);
      if (!survey) return null;
      return {
        ...readingOf(survey, choices),
        place: await newPipelinePaths(source, survey.name, session.studioFolder),
      };
    },
    async createPipeline({ source, choices, target }) {
      const survey = await data.wholeSurvey(source, choices);
      const recipe = recipeOf(survey, choices);
      const { folder, pipeline, targets } = await newPipelinePaths(source, survey.name, session.studioFolder);
      const path = join(folder, pipeline);
      try {
        await mkdir(folder, { recursive: true });
        const ends = {
          source: await settle(source, folder),
          target: { kind: target, path: targets[target] },
        };
        await writeFile(path, pipelineText(recipe, { name: stemOf(safeName(survey.name)), ...ends }), {
          flag: 'wx',
        });
      } catch (error) {
        throw fileFailure('save', path, error);
      }
      return path;
    },
    getRecipe: async ({ source, choices }) => recipeOf(await data.wholeSurvey(source, choices), choices),
    async getSourceText({ source, choices, folder }) {
      const survey = await data.wholeSurvey(source, choices);
      const recipe = recipeOf(survey, choices);
      return sourceText(recipe, {
        name: stemOf(safeName(survey.name)),
        source: await settle(source, folder),
      });
    },
    closeData() {
      data.close();
      data = open();
    },
    async detectColumns(question) {
      const { extensions } = await session.settings.read();
      return inWorker({ kind: 'columns', ...question, extensions }, session.closed);
    },
  };
}
