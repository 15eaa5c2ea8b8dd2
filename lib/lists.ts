export const sumOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

/** Items with equal keys, in the order in which each key first comes. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Two lists without the items that they start with alike, and those that they end with alike. */
export function withoutCommonEnds<Item>(
  a: readonly Item[],
  b: readonly Item[],
  areAlike: (a: Item, b: Item) => boolean,
): [Item[], Item[]] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && areAlike(a[head]!, b[head]!)) head++;
  while (head + tail < shorter && areAlike(a[a.length - 1 - tail]!, b[b.length - 1 - tail]!)) tail++;
  return [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
}
