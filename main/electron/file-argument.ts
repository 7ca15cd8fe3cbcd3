import nodePath from 'node:path';
import { fileURLToPath } from 'node:url';

/** The file among a start's arguments, if any. Chromium adds switches, and Linux desktops may pass a URL. */
export function fileArgument(args: string[], workingFolder: string, paths = nodePath): string | undefined {
  const file = args.findLast((argument) => !argument.startsWith('-'));
  if (file === undefined) return undefined;
  const path = file.startsWith('file://') ? fileURLToPath(file, { windows: paths.sep === '\\' }) : file;
  return paths.resolve(workingFolder, path);
}
