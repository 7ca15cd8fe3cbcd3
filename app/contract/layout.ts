import { z } from 'zod';
import { path, takes } from './call.ts';

/** `path` is that of the `.jv` file. The canvas defines the content; the host knows only its `version`. */
export const layoutCalls = {
  /** The text of `NAME.jv.layout.json`, or null if there is none. */
  readLayout: takes(z.object({ path })).gives<string | null>(),
  /** Null text removes the file. One that is damaged or newer than `version` is left alone: false. */
  writeLayout: takes(z.object({ path, text: z.string().nullable(), version: z.int() })).gives<boolean>(),
};
