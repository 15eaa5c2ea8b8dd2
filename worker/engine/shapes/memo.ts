import type { Key } from "./key";

// An entry is a key's hash, where its words start, its length, and the value.
const ENTRY_WIDTH = 4;

/**
 * Positive integers by key, in memory of a fixed size; it forgets them all when it is full.
 * A Map of strings would cost a tenth of a backfill, in making its keys and in garbage collection.
 */
export class Memo {
  private readonly entries: Int32Array;
  private readonly keys: Int32Array;
  private readonly shift: number;
  private count = 0;
  private used = 0;

  /** For `capacity` keys, a power of two, of `keyLength` on average. */
  constructor(
    private readonly capacity: number,
    keyLength: number,
  ) {
    this.entries = new Int32Array(2 * capacity * ENTRY_WIDTH);
    this.keys = new Int32Array(new ArrayBuffer(capacity * keyLength));
    this.shift = Math.clz32(capacity);
  }

  /** 0 if it is not known. */
  get(key: Key): number {
    return this.entries[this.entryOf(key, key.hash()) + 3]!;
  }

  set(key: Key, value: number): void {
    const { entries, keys } = this;
    const { words, wordCount } = key;
    if (wordCount > keys.length) return;
    if (this.count === this.capacity || this.used + wordCount > keys.length) this.clear();
    const hash = key.hash();
    const entry = this.entryOf(key, hash);
    if (entries[entry + 3] === 0) {
      entries[entry] = hash;
      entries[entry + 1] = this.used;
      entries[entry + 2] = key.length;
      for (let at = 0; at < wordCount; at++) keys[this.used++] = words[at]!;
      this.count++;
    }
    entries[entry + 3] = value;
  }

  clear(): void {
    this.entries.fill(0);
    this.count = this.used = 0;
  }

  /** The key's entry, or the empty one where it belongs. */
  private entryOf({ words, wordCount, length }: Key, hash: number): number {
    const { entries, keys } = this;
    let entry = (hash >>> this.shift) * ENTRY_WIDTH;
    for (; entries[entry + 3] !== 0; entry = (entry + ENTRY_WIDTH) & (entries.length - 1)) {
      if (entries[entry] !== hash || entries[entry + 2] !== length) continue;
      const start = entries[entry + 1]!;
      let at = 0;
      while (at < wordCount && keys[start + at] === words[at]) at++;
      if (at === wordCount) break;
    }
    return entry;
  }
}
