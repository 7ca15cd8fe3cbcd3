/** The groups of two or more items that share a key. */
export const repeated = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] =>
  [...Map.groupBy(items, keyOf)]
    .filter(([key, group]) => key !== undefined && group.length > 1)
    .map(([, group]) => group);
