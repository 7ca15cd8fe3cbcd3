import { setImmediate as turn } from 'node:timers/promises';
import { parse, type Model } from '../../language/parse.ts';
import { allowedPlaces } from '../../language/sources/network-share.ts';
import { loadExtensions, type LoadedExtensions } from '../extensions/load-extensions.ts';
import { parseOptionsOf } from '../extensions/parse-options.ts';
import { planPipeline, selectedPipelines } from '../plan/plan-pipeline.ts';
import { foreignShare, readImportedText } from '../io/files/network-shares.ts';
import { effectsOf, withFilesLookedUp } from './effects.ts';
import { groupRows } from './groups/group-rows.ts';
import { KeyAnswers } from './join-keys/key-answers.ts';
import type { Answers, Document, Question } from './messages.ts';
import { withShareContacts } from './share-contacts.ts';
import { PreviewCache, type SamplingOptions } from './preview-cache.ts';
import { blockPreview, blocksCalled, pipelinePreview } from './summaries.ts';
import { wholeLimits } from './whole/whole-limits.ts';
import { writtenRows } from './written-rows.ts';

export type AnswerOptions = Omit<
  SamplingOptions,
  'workingDirectory' | 'allowed' | 'registry' | 'registryKey'
>;

/** Answers the editor's questions about a document's data, and remembers what it has worked out. */
export class Previewer {
  private readonly cache: PreviewCache;
  private readonly keyAnswers = new KeyAnswers();
  private extensions?: { key: string; loaded: Promise<LoadedExtensions> };
  private last?: { key: string; model: Model };

  constructor(limits = wholeLimits) {
    this.cache = new PreviewCache(limits);
  }

  /** In the background, for blocks that see a whole table. */
  get isWorking(): boolean {
    return this.cache.background.isBusy;
  }

  async answer(question: Question, options: AnswerOptions): Promise<Answers[keyof Answers]> {
    if (question.kind === 'written') return writtenRows(question.written);
    if (!('document' in question)) {
      this.cache.background[question.kind](question.id);
      return null;
    }
    const { document } = question;
    const { parameters, workingFolder } = document;
    const allowed = allowedPlaces(document);
    const registryKey = JSON.stringify(document.extensions);
    if (this.extensions?.key !== registryKey) {
      this.extensions = { key: registryKey, loaded: loadExtensions(document.extensions) };
    }
    const extensions = await this.extensions.loaded;
    // Gives the news that this text is out of date already a chance to arrive.
    await turn();
    options.signal?.throwIfAborted();
    options.onBusy?.();
    const model = await this.modelOf(document, extensions, allowed, options);

    if (question.kind === 'effects') {
      const chosen = selectedPipelines(
        model,
        question.pipeline === undefined ? undefined : [question.pipeline],
      );
      const plans = chosen.map((name) => planPipeline(model, name, { parameters }));
      const effects = withShareContacts(effectsOf(plans, workingFolder), model);
      return withFilesLookedUp(effects, workingFolder, allowed);
    }
    const plan = planPipeline(model, question.pipeline, { parameters, unpiped: true });
    const previewed = await this.cache.sample(plan, {
      ...options,
      workingDirectory: workingFolder,
      allowed,
      registry: extensions.registry,
      registryKey,
    });
    options.onBusy?.();
    if (question.kind === 'pipeline') return pipelinePreview(plan, previewed, options.fetched);
    if (question.kind === 'block') return blockPreview(plan, previewed, question.block);
    const block = blocksCalled(plan, previewed, question.block).at(-1);
    const signal = options.signal ?? new AbortController().signal;
    if (question.kind === 'keys') return this.keyAnswers.answer(block, question.keys, signal);
    return groupRows(block, question.group, signal);
  }

  private async modelOf(
    { text, path, extensions }: Document,
    loaded: LoadedExtensions,
    allowed: string[],
    { onInputFile }: AnswerOptions,
  ): Promise<Model> {
    const key = JSON.stringify([text, path, extensions]);
    if (this.last?.key === key) return this.last.model;
    let hasImports = false;
    const readFile = (file: string): Promise<string | undefined> => {
      hasImports = true;
      if (!foreignShare(file, allowed)) onInputFile?.(file);
      return readImportedText(file, allowed);
    };
    const model = await parse(text, { path, readFile, ...parseOptionsOf(loaded.extensions) });
    // An imported file may change while the text does not.
    this.last = hasImports ? undefined : { key, model };
    return model;
  }
}
