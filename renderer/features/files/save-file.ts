import type { SourceFormat } from '../../../app/contract/documents.ts';
import { shareIn } from '../../../language/sources/network-share.ts';
import { changesSettled } from '../../ground/document/apply-change.ts';
import { fileNameOf, markSaved, useDocument } from '../../ground/document/document-store.ts';
import {
  hasUnsavedWork,
  plainFormat,
  rememberFile,
  setWorkingFolder,
  useFile,
} from '../../ground/document/file-store.ts';
import { folderOf, nameOf } from '../../ground/document/paths.ts';
import { host } from '../../ground/host/host.ts';
import { ask } from '../../ground/ui/dialog.tsx';
import { notify } from '../../ground/ui/toast.tsx';
import { compareVersions } from './compare-versions.tsx';
import { inFileTurn, takeStoredVersion } from './outside-changes.ts';
import { pickFile } from './pick-file.tsx';
import { relativeInputs } from './relative-inputs.ts';

export const jayveeFiles = { name: 'Jayvee pipelines', extensions: ['jv'] };

/** Whether the work is now on disk. Rejects with the reason if writing fails. */
export async function save(): Promise<boolean> {
  const { path } = useDocument.getState();
  return path === undefined ? saveAs() : write(path);
}

export async function saveAs(): Promise<boolean> {
  const { path: former, view } = useDocument.getState();
  const path = await pickFile({
    mode: 'save',
    title: 'Save the pipeline',
    folder: former && folderOf(former),
    name: former ? nameOf(former) : `${view?.graphs[0]?.name ?? 'pipeline'}.jv`,
    filter: jayveeFiles,
  });
  if (path === undefined || !(await write(path))) return false;
  if (former === undefined || folderOf(former) !== folderOf(path)) await moveWorkingFolder(folderOf(path));
  return true;
}

/** Shows the two versions of a file that another program changed, and does what the user chooses. */
export async function settleConflict(): Promise<boolean> {
  const { conflict } = useFile.getState();
  if (!conflict) return false;
  const choice = await compareVersions(conflict, useDocument.getState().text);
  if (choice === undefined) return false;
  if (choice === 'both') return saveAs();
  if (choice === 'theirs') {
    takeStoredVersion(useFile.getState().conflict ?? conflict);
    return true;
  }
  // Only the version that was shown may be replaced: one written since is a new conflict.
  useFile.setState({ stamp: conflict.stamp });
  return write(conflict.path);
}

/** Asks about unsaved work, if there is any. False if the user wants to stay. */
export async function mayLeaveDocument(): Promise<boolean> {
  await changesSettled();
  if (!hasUnsavedWork()) return true;
  const answer = await ask({
    title: `Save the changes to ${fileNameOf(useDocument.getState())}?`,
    description: 'They are lost otherwise.',
    answers: [
      { value: 'discard', label: "Don't save", danger: true },
      { value: 'save', label: 'Save' },
    ],
  });
  return answer === 'discard' || (answer === 'save' && (await save()));
}

async function write(path: string, otherFormat?: SourceFormat): Promise<boolean> {
  const { id } = useDocument.getState();
  await changesSettled();
  const result = await inFileTurn(async () => {
    const { text, path: current, id: currentId } = useDocument.getState();
    if (currentId !== id) return undefined;
    const { stamp, format: ownFormat } = useFile.getState();
    const format = otherFormat ?? ownFormat;
    // For any other path, the file dialog has asked about replacing it.
    const outcome = await host.saveDocument({
      path,
      text,
      format,
      expected: path === current ? stamp : undefined,
    });
    if (useDocument.getState().id !== id) return undefined;
    if (outcome.status === 'changed-on-disk') useFile.setState({ conflict: outcome.stored });
    if (outcome.status === 'saved') {
      useFile.setState({ stamp: outcome.stamp, format, conflict: undefined, lost: undefined });
      markSaved(path, text);
      rememberFile();
    }
    return outcome;
  });

  if (result?.status === 'changed-on-disk') return settleConflict();
  if (result?.status !== 'does-not-fit-encoding') return result !== undefined;
  const convert = await ask({
    title: 'Save it as UTF-8?',
    description: `${result.message} UTF-8 holds every character.`,
    answers: [{ value: true, label: 'Save as UTF-8' }],
  });
  return !!convert && write(path, plainFormat);
}

/** The working folder follows the file, unless that would cut the pipeline off from its inputs. */
async function moveWorkingFolder(folder: string): Promise<void> {
  const { workingFolder } = useFile.getState();
  const exists = async (within: string, path: string): Promise<boolean> =>
    // From a folder spelt `\\?\…`, enough `..` lead to another computer.
    shareIn(`${within}/${path}`) === shareIn(within) &&
    (await host.resolvePath({ folder: within, path })).kind === 'file';
  for (const input of relativeInputs(useDocument.getState().view)) {
    if ((await exists(workingFolder, input)) && !(await exists(folder, input))) {
      return notify(`The working folder stays ${workingFolder}, since ${input} is there.`);
    }
  }
  setWorkingFolder(folder);
}
