import { z } from 'zod';

/** One thing that the editor can ask of its host. */
export interface Call<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  /** Never set: it only carries the type. */
  output?: Output;
}

/** Declares a call: `takes(z.object({ path })).gives<string>()`. Inputs and outputs travel as JSON. */
export function takes<Schema extends z.ZodType>(input: Schema): { gives<Output>(): Call<Schema, Output> } {
  return { gives: () => ({ input }) };
}

export const nothing = z.void();

/** A path on the host's machine. */
export const path = z
  .string()
  .min(1)
  .max(32_767)
  .refine((text) => !text.includes('\0'), 'A path cannot hold a NUL character.');

type OutputOf<C> = C extends Call<z.ZodType, infer Output> ? Output : never;

/** What the host implements for a feature's calls. Inputs have passed the gate. */
export type Service<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
  ) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>;
};

/** The same calls, as the renderer sees them. */
export type Client<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (input: z.input<Calls[Name]['input']>) => Promise<OutputOf<Calls[Name]>>;
};
