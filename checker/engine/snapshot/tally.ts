/** Counts under small numbers, of which few are used. A tree holds one for each file, so it is one short array. */
export class Tally {
  /** A key and its count in turn, by rising key. */
  private readonly pairs: number[] = [];

  /** Nothing has been added. */
  get isEmpty(): boolean {
    return this.pairs.length === 0;
  }

  get(key: number): number {
    const at = this.placeOf(key);
    return at < this.pairs.length && this.pairs[at] === key ? this.pairs[at + 1]! : 0;
  }

  add(key: number, amount = 1): void {
    const { pairs } = this;
    const at = this.placeOf(key);
    if (at < pairs.length && pairs[at] === key) {
      pairs[at + 1]! += amount;
      return;
    }
    for (let to = pairs.push(0, 0) - 1; to > at + 1; to--) pairs[to] = pairs[to - 2]!;
    pairs[at] = key;
    pairs[at + 1] = amount;
  }

  /** Visits the counts that are not 0, by rising key. */
  forEach(visit: (key: number, count: number) => void): void {
    const { pairs } = this;
    for (let at = 0; at < pairs.length; at += 2) if (pairs[at + 1] !== 0) visit(pairs[at]!, pairs[at + 1]!);
  }

  private placeOf(key: number): number {
    let low = 0;
    let high = this.pairs.length >> 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pairs[2 * middle]! < key) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  }
}
