import { z } from 'zod';
import { nothing, takes } from './call.ts';

export interface Example {
  /** Its folder in `examples/`, and the name of its `.jv` file. */
  id: string;
  title: string;
  summary: string;
}

export const exampleCalls = {
  listExamples: takes(nothing).gives<Example[]>(),
  /** Gives the path of the user's own copy. One that was made before is left as it is. */
  copyExample: takes(z.object({ id: z.string() })).gives<string>(),
};
