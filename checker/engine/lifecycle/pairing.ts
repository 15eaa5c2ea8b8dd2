/** Ways to pair things from before a commit with things from after it. Each pass takes the leftovers. */

// A feature that more candidates share is not used to find partners, since that would take quadratic time.
const COMMON_FEATURE = 64;

export function push<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Memoizes a function of one argument. */
export function once<Item, Result>(work: (item: Item) => Result): (item: Item) => Result {
  const results = new Map<Item, Result>();
  return (item) => results.get(item) ?? results.set(item, work(item)).get(item)!;
}

/** The Dice coefficient, from 0 to 1. */
export function likeness<Feature>(a: ReadonlySet<Feature>, b: ReadonlySet<Feature>): number {
  let shared = 0;
  for (const feature of a) if (b.has(feature)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}

function indexByFeature<Feature, Item>(
  holders: Map<Feature, Item[]>,
  features: ReadonlySet<Feature>,
  item: Item,
): void {
  for (const feature of features) push(holders, feature, item);
}

/** Counts the features that each item shares with `features`. Very common features are counted apart. */
function overlapsOf<Feature, Item>(
  features: ReadonlySet<Feature>,
  holders: ReadonlyMap<Feature, Item[]>,
): { shared: Map<Item, number>; common: number } {
  const shared = new Map<Item, number>();
  let common = 0;
  for (const feature of features) {
    const others = holders.get(feature);
    if (!others) continue;
    if (others.length > COMMON_FEATURE) common++;
    else for (const other of others) shared.set(other, (shared.get(other) ?? 0) + 1);
  }
  return { shared, common };
}

export class Pairing<Item> {
  readonly pairs: [before: Item, after: Item][] = [];

  constructor(
    public before: Item[],
    public after: Item[],
  ) {}

  private get isDone(): boolean {
    return this.before.length === 0 || this.after.length === 0;
  }

  /** Pairs items with equal keys, in order. Items with no key are left for a later pass. */
  byKey<Key>(keyOf: (item: Item) => Key | undefined, accepts?: (before: Item, after: Item) => boolean): this {
    if (this.isDone) return this;
    const waiting = new Map<Key | undefined, Item[]>();
    for (const item of this.before) push(waiting, keyOf(item), item);
    waiting.delete(undefined);
    const found: [Item, Item][] = [];
    for (const item of waiting.size > 0 ? this.after : []) {
      const candidates = waiting.get(keyOf(item));
      if (!candidates?.length) continue;
      const index = accepts ? candidates.findIndex((candidate) => accepts(candidate, item)) : 0;
      if (index >= 0) found.push([index === 0 ? candidates.shift()! : candidates.splice(index, 1)[0]!, item]);
    }
    return this.take(found);
  }

  /** Pairs the most alike items first. `needed` gives the lowest likeness at which two items may pair. */
  byLikeness<Feature>(
    featuresOf: (item: Item) => ReadonlySet<Feature>,
    needed: (before: Item, after: Item) => number,
  ): this {
    if (this.isDone) return this;
    const holders = new Map<Feature, Item[]>();
    for (const item of this.before) indexByFeature(holders, featuresOf(item), item);
    const options: { pair: [Item, Item]; margin: number }[] = [];
    for (const item of this.after) {
      const features = featuresOf(item);
      const { shared, common } = overlapsOf(features, holders);
      shared.forEach((count, other) => {
        const least = needed(other, item);
        const most = (2 * (count + common)) / (features.size + featuresOf(other).size);
        const margin = (most < least || common === 0 ? most : likeness(featuresOf(other), features)) - least;
        if (margin >= 0) options.push({ pair: [other, item], margin });
      });
    }
    const taken = new Set<Item>();
    const found: [Item, Item][] = [];
    for (const { pair } of options.sort((a, b) => b.margin - a.margin)) {
      if (taken.has(pair[0]) || taken.has(pair[1])) continue;
      taken.add(pair[0]).add(pair[1]);
      found.push(pair);
    }
    return this.take(found);
  }

  private take(found: [Item, Item][]): this {
    if (found.length === 0) return this;
    const taken = new Set<Item>();
    for (const pair of found) {
      this.pairs.push(pair);
      taken.add(pair[0]).add(pair[1]);
    }
    this.before = this.before.filter((item) => !taken.has(item));
    this.after = this.after.filter((item) => !taken.has(item));
    return this;
  }
}
