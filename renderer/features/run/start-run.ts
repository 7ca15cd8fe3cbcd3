import type { RunProblem, RunReport } from '../../../app/contract/runs.ts';
import { changesSettled } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { trustFile, useFile } from '../../ground/document/file-store.ts';
import { viewCaughtUp } from '../../ground/document/follow-text.ts';
import { goToBlock } from '../../ground/document/go-to-block.ts';
import { selectBlocks } from '../../ground/document/selection-store.ts';
import { host, onHostEvent } from '../../ground/host/host.ts';
import { runSource } from '../../ground/results/run-source.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { showTab } from '../../ground/screen/screen-store.ts';
import { dismissNotes, messageOf, notifyFailure } from '../../ground/ui/toast.tsx';
import { askAboutRisks, type RiskAnswer } from './ask-about-risks.tsx';
import { askForParameters } from './ask-for-parameters.tsx';
import { reviewEffects } from './review-effects.tsx';

let preparing = false;

/** Runs one pipeline, or all. */
export async function startRun(pipeline?: string): Promise<void> {
  if (preparing || useRun.getState().phase !== 'idle') return;
  preparing = true;
  const ready = await prepare(pipeline).finally(() => (preparing = false));
  if (!ready) return;

  dismissNotes();
  const { id } = useDocument.getState();
  const source = runSource();
  useRun.setState({ phase: 'running', blocks: {}, report: undefined, ranText: source.text });
  const stopListening = onHostEvent('runProgress', (progress) => {
    if (useDocument.getState().id === id)
      useRun.setState(({ blocks }) => ({ blocks: { ...blocks, [progress.pipeline]: progress.blocks } }));
  });
  const ended = host
    .startRun({ ...source, pipelines: pipeline === undefined ? undefined : [pipeline], asks: true })
    .catch((error) => refused([{ severity: 'error', message: messageOf(error) }]));
  let answer: RiskAnswer;
  const stopAsking = onHostEvent('risksFound', (risks) => {
    void askAboutRisks(risks, source.text, ended)
      .then(async (given) => {
        answer = given;
        if (useRun.getState().phase === 'running')
          await (answer === 'write' ? host.writeAnyway() : stopRun());
      })
      .catch(notifyFailure);
  });
  const report = await ended;
  stopListening();
  stopAsking();
  if (useDocument.getState().id !== id) return useRun.setState({ phase: 'idle' });
  finish(report);
  if (typeof answer === 'function') await answer();
}

export async function stopRun(): Promise<void> {
  useRun.setState({ phase: 'stopping' });
  await host.stopRun();
}

async function prepare(pipeline: string | undefined): Promise<boolean> {
  await changesSettled();
  await viewCaughtUp();
  const errors = whatKeepsItFromRunning();
  if (errors.length > 0) {
    finish(refused(errors));
    return false;
  }
  if (!(await askForParameters('Run'))) return false;
  if (useFile.getState().trusted) return true;
  if (!(await reviewEffects(await host.effectsOfRun(runSource()), pipeline))) return false;
  trustFile();
  return true;
}

function whatKeepsItFromRunning(): RunProblem[] {
  const { view } = useDocument.getState();
  const errors = view?.problems.filter(({ severity }) => severity === 'error') ?? [];
  const first = errors.find(({ block }) => block);
  if (first?.block) selectBlocks([first.block], 'elsewhere', first.graph);
  if (errors.length === 0 && !view?.graphs.some(({ kind }) => kind === 'pipeline'))
    return [
      { severity: 'error', message: 'There is no pipeline yet. Add a block from the left to begin one.' },
    ];
  return errors.map(({ message, line, column, block }) => ({
    severity: 'error',
    message: block ? `${block}: ${message}` : message,
    line,
    column,
  }));
}

function refused(problems: RunProblem[]): RunReport {
  return { version: 1, ok: false, milliseconds: 0, problems, pipelines: [] };
}

function finish(report: RunReport): void {
  const blocks = Object.fromEntries(report.pipelines.map((pipeline) => [pipeline.name, pipeline.blocks]));
  useRun.setState(({ runsEnded }) => ({ phase: 'idle', report, blocks, runsEnded: runsEnded + 1 }));
  const failed = report.pipelines.find(({ status }) => status === 'failed');
  const block = failed?.blocks.find(({ status }) => status === 'failed');
  if (failed && block) goToBlock(failed.name, block.name);
  showTab('run-log');
}
