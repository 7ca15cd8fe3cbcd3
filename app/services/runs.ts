import { createReadStream, existsSync } from 'node:fs';
import { basename } from 'node:path';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import type { RiskFound, RunReport } from '../../runtime/report.ts';
import { TemporaryFiles } from '../../runtime/io/files/temporary-files.ts';
import { runInWorker } from '../../runtime/worker/run-in-worker.ts';
import type { Service } from '../contract/call.ts';
import type { runCalls } from '../contract/runs.ts';
import type { Session } from '../session.ts';
import { usableExtensions } from './extensions.ts';

/** After this long, the user has likely turned to something else. */
const LONG_RUN_MILLISECONDS = 10_000;

export function runService(session: Session): Service<typeof runCalls> {
  const { closed, settings, shell } = session;
  const temporaryFiles = new TemporaryFiles();
  let running: AbortController | undefined;
  let goOn: (() => void) | undefined;
  let rejectsFile: string | undefined;

  function cleanUp(): void {
    if (closed.aborted && !running) temporaryFiles.removeAll();
  }
  closed.addEventListener('abort', cleanUp);

  function announce({ ok, milliseconds }: RunReport, path = 'The pipeline'): void {
    if (milliseconds < LONG_RUN_MILLISECONDS) return;
    shell.notify?.(
      ok ? 'The run is done' : 'The run failed',
      `${basename(path)} ran for ${Math.round(milliseconds / 1000)} seconds.`,
    );
  }

  function ask(risks: RiskFound[]): Promise<void> {
    session.emit('risksFound', risks);
    shell.notify?.('The run is waiting for you', risks[0]!.message);
    return new Promise((resolve) => (goOn = resolve));
  }

  return {
    async startRun({ workingFolder, asks, ...source }) {
      if (running) throw new Error('A run is under way. Stop it, or wait for its end.');
      running = new AbortController();
      const signal = AbortSignal.any([running.signal, closed]);
      try {
        temporaryFiles.removeAll();
        rejectsFile = temporaryFiles.create();
        const { paths: extensions } = await usableExtensions(settings);
        const report = await runInWorker(
          { ...source, workingDirectory: workingFolder, extensions, keepRejected: true, rejectsFile },
          {
            signal,
            onProgress: (progress) => session.emit('runProgress', progress),
            onRisks: asks ? ask : undefined,
          },
        );
        if (!signal.aborted) announce(report, source.path);
        return report;
      } finally {
        running = undefined;
        cleanUp();
      }
    },

    writeAnyway: () => goOn?.(),

    stopRun: () => running?.abort(),

    async exportRejected({ path }) {
      if (running || !rejectsFile || !existsSync(rejectsFile)) {
        throw new Error(
          'Run the pipeline to its end first: the export holds the rows that the last run set aside.',
        );
      }
      await writeAtomically(path, createReadStream(rejectsFile)).catch((error: unknown) => {
        throw fileFailure('save', path, error);
      });
    },
  };
}
