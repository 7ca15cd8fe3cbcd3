import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { PickRequest } from '../../app/contract/file-system.ts';

export async function showFileDialog(window: BrowserWindow, request: PickRequest): Promise<string | null> {
  const { mode, title, folder, name, filter } = request;
  const options = {
    title,
    defaultPath: folder && name ? join(folder, name) : (folder ?? name),
    filters: filter && [filter, { name: 'All files', extensions: ['*'] }],
  };
  if (mode !== 'save') {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      properties: mode === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return canceled ? null : (filePaths[0] ?? null);
  }

  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  const extension = filter?.extensions[0];
  if (!extension || extname(filePath)) return filePath;
  // Linux adds no extension, and so has not asked about replacing the file that has one.
  const completed = `${filePath}.${extension}`;
  return existsSync(completed)
    ? showFileDialog(window, { ...request, folder: undefined, name: completed })
    : completed;
}
