import { outlineOf, type OutlineEntry } from '../../language/server/outline.ts';
import { problemsOf } from '../../language/view/problems-of.ts';
import { readModel } from './read-model.ts';
import { printable, problemText } from './report-text.ts';

/** Lines and columns count from 1. The offset counts UTF-16 code units from 0. */
interface TextPosition {
  line: number;
  column: number;
  offset: number;
}

interface Declaration extends Pick<OutlineEntry, 'kind' | 'name' | 'type' | 'comment'> {
  range: { start: TextPosition; end: TextPosition };
  children: Declaration[];
}

function linesOf({ kind, name, type, comment, range: { start, end }, children }: Declaration): string[] {
  const line = `${kind} ${name}${type ? ` (${type})` : ''}  ${start.line}:${start.column}-${end.line}:${end.column}`;
  const remark = comment && `  // ${printable(comment.replaceAll(/\s+/g, ' '))}`;
  return [line + remark, ...children.flatMap(linesOf).map((inner) => `  ${inner}`)];
}

/** Carries out `jayvee-studio outline`, and tells whether the whole file could be read. */
export async function printOutline(file: string, { json }: { json?: boolean }): Promise<boolean> {
  const model = await readModel(file);
  const positionAt = (offset: number): TextPosition => {
    const { line, character } = model.document.textDocument.positionAt(offset);
    return { line: line + 1, column: character + 1, offset };
  };
  const declarationOf = ({ kind, name, type, comment, from, to, children }: OutlineEntry): Declaration => ({
    kind,
    name,
    type,
    comment,
    range: { start: positionAt(from), end: positionAt(to) },
    children: children.map(declarationOf),
  });
  const declarations = outlineOf(model.ast).map(declarationOf);
  const complete = !model.hasSyntaxErrors;
  if (json)
    console.log(JSON.stringify({ version: 1, file, syntax: model.syntax, complete, declarations }, null, 2));
  else for (const line of declarations.flatMap(linesOf)) console.log(line);

  for (const problem of problemsOf(model))
    if (problem.code === 'syntax' || problem.code === 'limit')
      process.stderr.write(problemText({ ...problem, severity: 'error', file }, file));
  return complete;
}
