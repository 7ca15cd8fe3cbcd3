/** For each new item of a list, the old one that it is: one of the same key, or the one in its place. */
export function matched(oldKeys: string[], newKeys: string[]): (number | undefined)[] {
  const taken = new Set<number>();
  const take = (index: number | undefined): number | undefined => {
    if (index === undefined || index >= oldKeys.length || taken.has(index)) return undefined;
    taken.add(index);
    return index;
  };
  // Among equal items, those before and after the edited stretch are themselves.
  let head = 0;
  while (head < newKeys.length && oldKeys[head] === newKeys[head]) head++;
  let tail = 0;
  const shorter = Math.min(oldKeys.length, newKeys.length);
  while (tail < shorter - head && oldKeys.at(-1 - tail) === newKeys.at(-1 - tail)) tail++;
  const result = newKeys.map((_, index) =>
    index < head
      ? take(index)
      : index >= newKeys.length - tail
        ? take(index + oldKeys.length - newKeys.length)
        : undefined,
  );
  const free = Map.groupBy(
    oldKeys.keys().filter((index) => !taken.has(index)),
    (index) => oldKeys[index],
  );
  newKeys.forEach((key, index) => (result[index] ??= take(free.get(key)?.shift())));
  newKeys.forEach((_, index) => {
    const before = index === 0 ? -1 : result[index - 1];
    result[index] ??= take(before === undefined ? undefined : before + 1);
  });
  return result;
}
