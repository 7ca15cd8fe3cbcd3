import type { Model } from '../../language/parse.ts';
import type { Diagnostic } from '../../language/validation/diagnostic.ts';

import { parameterProblems } from '../../language/validation/parameters.ts';
import type { RunProblem } from '../report.ts';

/** The errors and warnings that are known before any block runs. */
export function modelProblems(
  model: Model,
  parameters: Record<string, string>,
  { pipelines, parseOnly }: { pipelines?: string[] | RegExp; parseOnly?: boolean },
): RunProblem[] {
  // In a run the loader says that itself, having looked at the files.
  const diagnostics = model.diagnostics.filter(({ code }) => parseOnly || code !== 'overwrites-source');
  // Whoever names a pipeline need not give the others their parameters. Its own blocks ask for theirs.
  if (!Array.isArray(pipelines)) diagnostics.push(...parameterProblems(model, parameters));
  const unknown = (Array.isArray(pipelines) ? pipelines : []).filter(
    (name) => !model.ast.elements.some((element) => element.$type === 'Pipeline' && element.name === name),
  );
  const file = model.options.path;
  return [
    ...diagnostics.filter(({ severity }) => severity <= 2).map((diagnostic) => problemOf(diagnostic, file)),
    ...unknown.map((name): RunProblem => ({
      severity: 'error',
      message: `There is no pipeline ${name}.`,
      file,
    })),
  ];
}

function problemOf({ severity, message, range }: Diagnostic, file: string | undefined): RunProblem {
  const { line, character } = range.start;
  return {
    severity: severity === 1 ? 'error' : 'warning',
    message,
    file,
    line: line + 1,
    column: character + 1,
  };
}
