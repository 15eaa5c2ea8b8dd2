interface LineRange {
  from: number;
  /** Included. */
  to: number;
}

/**
 * An interval tree, so that a file with thousands of suppressions is not searched from the top for each site.
 * The ranges are sorted by their start, and the middle of each slice is the root of that slice.
 */
export class LineRanges<Range extends LineRange> {
  /** For each root, the last line that any range of its slice reaches. */
  private readonly lastLines: number[];

  constructor(private readonly ranges: Range[]) {
    ranges.sort((a, b) => a.from - b.from);
    this.lastLines = ranges.map(({ to }) => to);
    this.index(0, ranges.length);
  }

  /** Whether `test` holds for any range that overlaps the lines. It is called in order, until it does. */
  some(
    from: number,
    to: number,
    test: (range: Range) => boolean,
    low = 0,
    high = this.ranges.length,
  ): boolean {
    const middle = (low + high) >>> 1;
    if (low >= high || this.lastLines[middle]! < from) return false;
    if (this.some(from, to, test, low, middle)) return true;
    const range = this.ranges[middle]!;
    if (range.from > to) return false;
    return (range.to >= from && test(range)) || this.some(from, to, test, middle + 1, high);
  }

  private index(low: number, high: number): number {
    if (low >= high) return -1;
    const middle = (low + high) >>> 1;
    const last = Math.max(this.lastLines[middle]!, this.index(low, middle), this.index(middle + 1, high));
    return (this.lastLines[middle] = last);
  }
}
