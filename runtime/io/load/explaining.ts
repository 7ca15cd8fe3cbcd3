import type { BlockContext } from '../../executor.ts';

/** Gives a wrapper for a loader's calls to its database, which fails the block in the words of `faultOf`. */
export function explaining(
  context: BlockContext<unknown>,
  faultOf: (error: unknown) => { message: string; property?: string },
): <Result>(work: () => Result | Promise<Result>) => Promise<Result> {
  return async (work) => {
    try {
      return await work();
    } catch (error) {
      const { message, property } = faultOf(error);
      throw context.error(message, property);
    }
  };
}
