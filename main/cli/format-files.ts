import { format } from '../../language/print/format.ts';
import { parseSource } from '../../language/sources/parse-source.ts';
import { readSourceFile, writeSourceFile } from '../../runtime/io/files/source-file.ts';

/** Goes on after a file that fails, and gives the exit code. */
export async function formatFiles(paths: string[], checkOnly: boolean): Promise<number> {
  let exitCode = 0;
  for (const path of paths) {
    try {
      if (!(await formatFile(path, checkOnly))) exitCode = 1;
    } catch (error) {
      console.error(error instanceof Error ? error.message : String(error));
      exitCode = 1;
    }
  }
  return exitCode;
}

/** Whether the file is tidy afterwards. */
async function formatFile(path: string, checkOnly: boolean): Promise<boolean> {
  if (!path.endsWith('.jv')) throw new Error(`${path}: Only files that end in .jv are formatted.`);
  const file = await readSourceFile(path);
  const [mistake] = parseSource(file.text, path, 'file').parsed.parserErrors;
  if (mistake) {
    const place = `${path}:${mistake.token?.startLine ?? 1}:${mistake.token?.startColumn ?? 1}`;
    throw new Error(`${place}: ${mistake.message} The file is left as it is.`);
  }
  const text = format(file.text);
  if (text === file.text) return true;
  if (!checkOnly) await writeSourceFile(path, text, file.format);
  console.log(`${path}: ${checkOnly ? 'not formatted' : 'formatted'}`);
  return !checkOnly;
}
