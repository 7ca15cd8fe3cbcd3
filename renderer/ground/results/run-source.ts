import { useDocument } from '../document/document-store.ts';
import { useFile } from '../document/file-store.ts';
import { useParameters } from './parameters-store.ts';

export interface RunSource {
  text: string;
  path: string | undefined;
  workingFolder: string;
  parameters: Record<string, string>;
  shares: string[] | undefined;
}

/** All that a run or a preview depends on, beside the data. */
export function runSource(): RunSource {
  const { text, path } = useDocument.getState();
  return {
    text,
    path,
    workingFolder: useFile.getState().workingFolder,
    parameters: useParameters.getState().values,
    shares: useFile.getState().shares,
  };
}
