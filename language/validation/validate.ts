import type { Source } from '../sources/source.ts';
import type { ParseOptions } from '../parse.ts';
import type { Diagnostic } from './diagnostic.ts';
import { reportInto } from './report.ts';

export function validate(source: Source, _checks: ParseOptions['checks']): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, source);
  for (const { message, token, suggestion, insertion, brokenAt } of source.parsed.problems)
    report(
      'syntax',
      message,
      { offset: token.startOffset, end: token.endOffset! + 1 },
      { suggestion, insertion, brokenAt },
    );
  return diagnostics;
}
