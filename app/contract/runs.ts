import { z } from 'zod';
import type { RiskFound, RunProgress, RunReport } from '../../runtime/report.ts';
import { nothing, path, takes } from './call.ts';

export const runCalls = {
  /** Runs the text as it is in the editor, one run at a time. Answers when it has ended, however it ends. */
  startRun: takes(
    z.object({
      text: z.string(),
      path: path.optional(),
      workingFolder: path,
      parameters: z.record(z.string(), z.string()).optional(),
      /** All, if absent. */
      pipelines: z.array(z.string()).optional(),
      /** At a risk, the run sends `risksFound` and waits for `writeAnyway` or `stopRun`. */
      asks: z.boolean().optional(),
    }),
  ).gives<RunReport>(),
  writeAnyway: takes(nothing).gives<void>(),
  stopRun: takes(nothing).gives<void>(),
  /** Writes every row that the last run set aside, as CSV with formulas neutralised. */
  exportRejected: takes(z.object({ path })).gives<void>(),
};

export interface RunEvents {
  runProgress: RunProgress;
  risksFound: RiskFound[];
}

export type { BlockReport, RejectReason, RiskFound, RunProblem, RunReport } from '../../runtime/report.ts';
