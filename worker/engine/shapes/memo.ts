import type { Key } from "./key";

// An entry is a key's hash, where its characters start, how many they are, and the value.
const ENTRY_WIDTH = 4;

/**
 * Positive integers by key, in memory of a fixed size; it forgets them all when it is full.
 * A Map of strings would cost a tenth of a backfill, in making its keys and in garbage collection.
 */
export class Memo {
  private readonly entries: Int32Array;
  private readonly keys: Uint16Array;
  private readonly shift: number;
  private count = 0;
  private used = 0;

  /** For `capacity` keys, a power of two, of `keyLength` on average. */
  constructor(
    private readonly capacity: number,
    keyLength: number,
  ) {
    this.entries = new Int32Array(2 * capacity * ENTRY_WIDTH);
    this.keys = new Uint16Array(capacity * keyLength);
    this.shift = Math.clz32(capacity);
  }

  /** 0 if it is not known. */
  get(key: Key): number {
    return this.entries[this.entryOf(key) + 3]!;
  }

  set(key: Key, value: number): void {
    if (key.length > this.keys.length) return;
    if (this.count === this.capacity || this.used + key.length > this.keys.length) this.clear();
    const entry = this.entryOf(key);
    if (this.entries[entry + 3] === 0) {
      this.entries[entry] = key.hash;
      this.entries[entry + 1] = this.used;
      this.entries[entry + 2] = key.length;
      this.keys.set(key.characters.subarray(0, key.length), this.used);
      this.used += key.length;
      this.count++;
    }
    this.entries[entry + 3] = value;
  }

  clear(): void {
    this.entries.fill(0);
    this.count = this.used = 0;
  }

  /** The key's entry, or the empty one where it belongs. */
  private entryOf({ characters, length, hash }: Key): number {
    const { entries, keys } = this;
    let entry = (hash >>> this.shift) * ENTRY_WIDTH;
    for (; entries[entry + 3] !== 0; entry = (entry + ENTRY_WIDTH) & (entries.length - 1)) {
      if (entries[entry] !== hash || entries[entry + 2] !== length) continue;
      const start = entries[entry + 1]!;
      let at = 0;
      while (at < length && keys[start + at] === characters[at]) at++;
      if (at === length) break;
    }
    return entry;
  }
}
