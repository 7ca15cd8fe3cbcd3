import { resolve } from 'node:path';
import { parse, type Model } from '../../language/parse.ts';
import type { ParseOptions } from '../../language/sources/parse-options.ts';
import { readSourceFile, readSourceText } from '../../runtime/io/files/source-file.ts';

/** Rejects with a message for the user if the file cannot be read. */
export async function readModel(file: string, options: ParseOptions = {}): Promise<Model> {
  const { text } = await readSourceFile(file);
  return parse(text, { ...options, path: resolve(file), readFile: readSourceText });
}
