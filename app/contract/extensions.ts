import { nothing, takes } from './call.ts';

export const extensionCalls = {
  /** The declarations of the extensions in the user's settings, and why any of them did not load. */
  getExtensions: takes(nothing).gives<{ libraries: string[]; problems: string[] }>(),
};
