import { unwatchFile, watchFile, type Stats } from 'node:fs';
import type { Document } from '../../runtime/preview/messages.ts';
import { PreviewThread } from '../../runtime/preview/preview-thread.ts';
import type { PreviewSource } from '../../runtime/preview/preview.ts';
import type { Service } from '../contract/call.ts';
import type { KeyCheck, KeySuggestions, previewCalls } from '../contract/previews.ts';
import type { Session } from '../session.ts';
import { finishBeforeExit } from '../unfinished-work.ts';
import { usableExtensions } from './extensions.ts';

export function previewService(session: Session): Service<typeof previewCalls> {
  const watchOnly = inputWatcher((path) => session.emit('previewInputChanged', { path }));
  session.closed.addEventListener('abort', () => watchOnly([]));
  let started: PreviewThread | undefined;
  function thread(): PreviewThread {
    session.closed.throwIfAborted();
    if (!started) {
      started = new PreviewThread({ signal: session.closed, onInputFiles: watchOnly });
      void finishBeforeExit(started.ended);
    }
    return started;
  }

  const documentOf = async (source: PreviewSource): Promise<Document> => {
    const extensions = (await usableExtensions(session.settings)).paths;
    return { ...source, extensions };
  };

  return {
    async previewPipeline({ pipeline, ...source }) {
      return thread().ask({ kind: 'pipeline', document: await documentOf(source), pipeline });
    },
    async previewBlock({ pipeline, block, ...source }) {
      return thread().ask({ kind: 'block', document: await documentOf(source), pipeline, block });
    },
    async previewGroupRows({ pipeline, block, keys, part, offset, ...source }) {
      const group = { keys, part, offset };
      return thread().ask({ kind: 'group', document: await documentOf(source), pipeline, block, group });
    },
    async suggestJoinKeys({ pipeline, block, ...source }) {
      const document = await documentOf(source);
      return (await thread().ask({ kind: 'keys', document, pipeline, block })) as KeySuggestions | null;
    },
    async checkJoinKeys({ pipeline, block, pairs, loose, ...source }) {
      const [document, keys] = [await documentOf(source), { pairs, loose }];
      return (await thread().ask({ kind: 'keys', document, pipeline, block, keys })) as KeyCheck | null;
    },
    async stopPreviewWork({ id }) {
      await thread().ask({ kind: 'stop', id });
    },
    async restartPreviewWork({ id }) {
      await thread().ask({ kind: 'restart', id });
    },
    async effectsOfRun({ pipeline, ...source }) {
      return (await thread().ask({ kind: 'effects', document: await documentOf(source), pipeline }))!;
    },
    fetchForPreview: (download) => thread().fetch(download),
    lookIntoResult: async (written) => (await thread().ask({ kind: 'written', written }))!,
  };
}

/** Gives the function that sets which files are watched. Polling also sees a file that is replaced or not there yet. */
function inputWatcher(onChange: (path: string) => void): (paths: string[]) => void {
  const listeners = new Map<string, (now: Stats, before: Stats) => void>();
  return (paths) => {
    for (const [path, listener] of listeners) {
      if (paths.includes(path)) continue;
      unwatchFile(path, listener);
      listeners.delete(path);
    }
    for (const path of paths) {
      if (listeners.has(path) || path.includes('\0')) continue;
      const listener = (now: Stats, before: Stats): void => {
        if (now.ctimeMs !== before.ctimeMs || now.size !== before.size) onChange(path);
      };
      listeners.set(path, listener);
      watchFile(path, { interval: 500, persistent: false }, listener);
    }
  };
}
