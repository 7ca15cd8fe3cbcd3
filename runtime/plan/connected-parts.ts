/** The items in groups that pipes connect. Each keeps its order, and stands where its last item without a source does. */
export function connectedParts<Item>(items: readonly Item[], sourcesOf: (item: Item) => Item[]): Item[][] {
  const neighbours = new Map(items.map((item): [Item, Item[]] => [item, []]));
  for (const item of items)
    for (const source of sourcesOf(item)) {
      neighbours.get(item)!.push(source);
      neighbours.get(source)!.push(item);
    }
  const partOf = new Map<Item, Item[]>();
  const parts: Item[][] = [];
  for (const start of items.filter((item) => sourcesOf(item).length === 0).toReversed()) {
    if (partOf.has(start)) continue;
    const reached = new Set([start]);
    for (const item of reached) for (const next of neighbours.get(item)!) reached.add(next);
    parts.push([]);
    for (const item of reached) partOf.set(item, parts.at(-1)!);
  }
  for (const item of items) partOf.get(item)!.push(item);
  return parts.toReversed();
}
