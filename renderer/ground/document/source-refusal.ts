import { overwriteMessage } from '../../../language/model/overwrite-message.ts';
import { importPath } from '../../../language/sources/import-path.ts';
import { useDocument } from './document-store.ts';
import { useFile } from './file-store.ts';
import { graphNamed } from './view-lookups.ts';

/** Why a loader of this pipeline may not save to the path, if the pipeline reads that file. */
export function sourceRefusal(graph: string, path: string): string | undefined {
  const { workingFolder } = useFile.getState();
  // Most desktops do not tell capitals from small letters in names, and the pipeline may move to one.
  const whole = (written: string): string => importPath(`${workingFolder}/`, written).toLowerCase();
  const sources = graphNamed(useDocument.getState().view, graph)?.sources;
  const source = sources?.find((read) => whole(read.path) === whole(path));
  return source && overwriteMessage(path, source.block);
}
