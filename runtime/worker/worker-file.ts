/**
 * Where the worker `NAME.worker.ts` beside the calling module is to be started from.
 * The build puts every worker and chunk into one folder, and the installers unpack it from the asar.
 */
export function workerFile(callerUrl: string, name: string): URL {
  const extension = callerUrl.endsWith('.ts') ? 'ts' : 'js';
  return new URL(`./${name}.worker.${extension}`, callerUrl.replace('/app.asar/', '/app.asar.unpacked/'));
}
