const WORD = Int32Array.BYTES_PER_ELEMENT;
const GOLDEN_RATIO = 0x9e3779b1;

/** A text under construction, in UTF-8. One serves many lookups, so they allocate nothing. */
export class Key {
  length = 0;
  /** The same memory as `bytes`, for hashing and comparing four at a time. */
  words = new Int32Array(256);
  private bytes = Buffer.from(this.words.buffer);

  clear(): this {
    this.length = 0;
    return this;
  }

  put(byte: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = byte;
  }

  copy(source: Uint8Array, start: number, end: number): void {
    this.makeRoom(end - start);
    const { bytes } = this;
    let { length } = this;
    for (let at = start; at < end; at++) bytes[length++] = source[at]!;
    this.length = length;
  }

  write(text: string, start = 0, end = text.length): this {
    this.makeRoom(3 * (end - start));
    const { bytes } = this;
    let { length } = this;
    let at = start;
    // For a short text, a call into Node takes longer than this loop.
    for (; at < end && text.charCodeAt(at) < 128; at++) bytes[length++] = text.charCodeAt(at);
    this.length = at < end ? length + bytes.write(text.slice(at, end), length) : length;
    return this;
  }

  text(from = 0): string {
    return this.bytes.toString("utf8", from, this.length);
  }

  get wordCount(): number {
    return (this.length + WORD - 1) >> 2;
  }

  /** Also fills the last word with zeros. */
  hash(): number {
    const { bytes, words, length, wordCount } = this;
    for (let at = length; at < wordCount * WORD; at++) bytes[at] = 0;
    let hash = length;
    for (let at = 0; at < wordCount; at++)
      hash = Math.imul((hash ^ (hash >>> 15)) + words[at]!, GOLDEN_RATIO);
    return hash;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const words = new Int32Array(this.length + more);
    words.set(this.words);
    this.words = words;
    this.bytes = Buffer.from(words.buffer);
  }
}
