/** Longer than a stopped run may take to end its thread and remove its files. */
const PATIENCE_MILLISECONDS = 10_000;

const unfinished = new Set<Promise<unknown>>();

/** Keeps the host from exiting in the middle of this work, of whichever window. */
export function finishBeforeExit<Result>(work: Promise<Result>): Promise<Result> {
  const forget = (): boolean => unfinished.delete(work);
  unfinished.add(work);
  work.then(forget, forget);
  return work;
}

/** For a host whose windows have closed. Work that hangs is given up. */
export async function workFinished(patience = PATIENCE_MILLISECONDS): Promise<void> {
  const givenUp = Promise.withResolvers<void>();
  const timer = setTimeout(givenUp.resolve, patience);
  await Promise.race([Promise.allSettled(unfinished), givenUp.promise]);
  clearTimeout(timer);
}
