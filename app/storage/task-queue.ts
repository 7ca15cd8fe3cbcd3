export type TaskQueue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs tasks one after another, so that a read, its check and its write are not interleaved. */
export function createQueue(): TaskQueue {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}
