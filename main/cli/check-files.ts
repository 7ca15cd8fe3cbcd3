import type { ParseOptions } from '../../language/sources/parse-options.ts';
import type { Syntax } from '../../language/syntax/syntax.ts';
import type { Severity } from '../../language/view/document-view.ts';
import { severities } from '../../language/view/problems-of.ts';
import { loadExtensions } from '../../runtime/extensions/load-extensions.ts';
import { parseOptionsOf } from '../../runtime/extensions/parse-options.ts';
import { readModel } from './read-model.ts';
import { problemText } from './report-text.ts';

export interface CheckFlags {
  json?: boolean;
  extension?: string[];
}

/** Lines and columns count from 1. The end is the place behind the last character. */
interface CheckedProblem {
  severity: Severity;
  code: string;
  message: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
}

interface CheckedFile {
  file: string;
  ok: boolean;
  syntax?: Syntax;
  problems: CheckedProblem[];
}

async function checkFile(file: string, options: ParseOptions): Promise<CheckedFile> {
  try {
    const { syntax, diagnostics } = await readModel(file, options);
    const problems = diagnostics.map(({ severity, code, message, range: { start, end } }) => ({
      severity: severities[severity - 1]!,
      code,
      message,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    }));
    return { file, ok: problems.every(({ severity }) => severity !== 'error'), syntax, problems };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { file, ok: false, problems: [{ severity: 'error', code: 'unreadable', message }] };
  }
}

/** Carries out `jayvee-studio check`, and tells whether no file has an error. */
export async function checkFiles(names: string[], flags: CheckFlags): Promise<boolean> {
  const options = parseOptionsOf((await loadExtensions(flags.extension ?? [])).extensions);
  const files: CheckedFile[] = [];
  for (const name of names) files.push(await checkFile(name, options));
  const ok = files.every((file) => file.ok);
  if (flags.json) console.log(JSON.stringify({ version: 1, ok, files }, null, 2));
  else
    for (const { file, problems } of files)
      for (const { severity, ...problem } of problems)
        if (severity === 'error' || severity === 'warning')
          process.stdout.write(problemText({ ...problem, severity, file }, file));
  return ok;
}
