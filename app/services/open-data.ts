import { appendFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { downloadedFile } from '../../runtime/detect/data-source.ts';
import { inWorker } from '../../runtime/detect/in-worker.ts';
import { safeName } from '../../runtime/detect/names.ts';
import type { Choices } from '../../runtime/detect/reading.ts';
import type { Survey } from '../../runtime/detect/survey.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import { TemporaryFiles } from '../../runtime/io/files/temporary-files.ts';
import type { DataSource, StartEvents } from '../contract/start.ts';

type Progress = StartEvents['dataProgress'];

interface FileOnDisk {
  path: string;
  name: string;
}

/** The surveys of one source under one layout. */
interface Surveys {
  key: string;
  overtaken: AbortController;
  first?: Promise<Survey>;
  whole?: Promise<Survey>;
  complete?: Survey;
}

/** The data that a window's dialog is looking at: its copy on disk, and what was seen in it. */
export class OpenData {
  private readonly temporaryFiles = new TemporaryFiles();
  private readonly closed = new AbortController();
  private readonly onProgress: (progress: Progress) => void;
  private uploadedFile?: { path: string; size: number };
  private download?: { url: string; file: Promise<FileOnDisk> };
  private surveys?: Surveys;

  constructor(onProgress: (progress: Progress) => void) {
    this.onProgress = onProgress;
  }

  async upload(offset: number, bytes: Buffer): Promise<void> {
    if (offset === 0) {
      this.uploadedFile = { path: this.temporaryFiles.create(), size: 0 };
      this.surveys?.overtaken.abort();
      this.surveys = undefined;
    }
    const file = this.uploadedFile;
    if (file?.size !== offset) throw new Error('A piece of the file did not arrive. Drop it again.');
    await appendFile(file.path, bytes).catch((error: unknown) => {
      throw fileFailure('keep a copy at', file.path, error);
    });
    file.size += bytes.length;
  }

  uploaded(): string {
    if (!this.uploadedFile) throw new Error('The dropped file is no longer here. Drop it again.');
    return this.uploadedFile.path;
  }

  /** Null if another layout was asked for in the meantime. A change of columns alone reads nothing again. */
  async survey(source: DataSource, choices: Choices, whole: boolean): Promise<Survey | null> {
    const { entry, sheet, encoding, delimiter, enclosing, header, answers } = choices;
    const key = JSON.stringify([
      source,
      entry,
      sheet,
      encoding,
      delimiter,
      enclosing,
      header,
      answers?.notes,
      answers?.total,
    ]);
    if (this.surveys?.key !== key) {
      this.surveys?.overtaken.abort();
      this.surveys = { key, overtaken: new AbortController() };
    }
    const { surveys } = this;
    const signal = AbortSignal.any([surveys.overtaken.signal, this.closed.signal]);
    const start = async (): Promise<Survey> =>
      inWorker({ kind: 'survey', ...(await this.fileOf(source)), choices, whole }, signal, this.onProgress);
    try {
      const survey = surveys.complete ?? (await (surveys[whole ? 'whole' : 'first'] ??= start()));
      if (survey.complete) surveys.complete = survey;
      return survey;
    } catch (error) {
      if (signal.aborted) return null;
      // The next try starts afresh.
      this.surveys = undefined;
      throw error;
    }
  }

  async wholeSurvey(source: DataSource, choices: Choices): Promise<Survey> {
    const survey = await this.survey(source, choices, true);
    if (!survey) throw new Error('Reading the data was stopped.');
    return survey;
  }

  close(): void {
    this.closed.abort();
    this.temporaryFiles.removeAll();
  }

  private async fileOf(source: DataSource): Promise<FileOnDisk> {
    if (source.kind === 'file') return { path: source.path, name: basename(source.path) };
    if (source.kind === 'upload') return { path: this.uploaded(), name: safeName(source.name) };
    if (this.download?.url !== source.url) this.download = { url: source.url, file: this.fetch(source.url) };
    return this.download.file;
  }

  private async fetch(url: string): Promise<FileOnDisk> {
    const path = this.temporaryFiles.create();
    let told = 0;
    const onProgress = (bytes: number, total: number | undefined): void => {
      if (Date.now() - told < 100) return;
      told = Date.now();
      this.onProgress({ bytes, share: total && bytes / total });
    };
    try {
      return {
        path,
        name: (await downloadedFile(url, path, { signal: this.closed.signal, onProgress })).name,
      };
    } catch (error) {
      this.download = undefined;
      throw error;
    }
  }
}
