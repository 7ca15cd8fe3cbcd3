type Named = { name?: unknown } | undefined;

/** `next`, with every part that equals its counterpart in `before` replaced by that very object. */
export function shareUnchanged<T>(before: unknown, next: T): T {
  if (typeof before !== 'object' || typeof next !== 'object' || !before || !next || before === next)
    return next;
  if (Array.isArray(next)) return Array.isArray(before) ? (shareItems(before, next) as T) : next;
  const old = before as Record<string, unknown>;
  const shared: Record<string, unknown> = { ...(next as object) };
  const keys = Object.keys(shared);
  let same = !Array.isArray(before) && keys.length === Object.keys(old).length;
  for (const key of keys) {
    shared[key] = shareUnchanged(old[key], shared[key]);
    same &&= shared[key] === old[key] && key in old;
  }
  return (same ? before : shared) as T;
}

/** Items are matched by name where they have one, so an inserted block does not shift the others. */
function shareItems(before: unknown[], next: unknown[]): unknown[] {
  let byName: Map<unknown, unknown> | undefined;
  const shared = next.map((item, index) => {
    const name = (item as Named)?.name;
    if (name === (before[index] as Named)?.name) return shareUnchanged(before[index], item);
    byName ??= new Map(before.map((old) => [(old as Named)?.name, old]));
    return shareUnchanged(byName.get(name), item);
  });
  return shared.length === before.length && shared.every((item, index) => item === before[index])
    ? before
    : shared;
}
