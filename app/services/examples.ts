import type { Service } from '../contract/call.ts';
import type { exampleCalls } from '../contract/examples.ts';
import type { Session } from '../session.ts';
import { copyExample, EXAMPLES } from './example-files.ts';

export function exampleService({ studioFolder }: Session): Service<typeof exampleCalls> {
  return {
    listExamples: () => EXAMPLES,
    copyExample: ({ id }) => copyExample(id, studioFolder),
  };
}
