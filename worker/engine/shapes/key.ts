const HASH_START = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

/** A text under construction, with its FNV-1a hash. One serves many lookups, so they allocate nothing. */
export class Key {
  characters = new Uint16Array(1024);
  length = 0;
  hash = HASH_START;
  private bytes = Buffer.from(this.characters.buffer);

  clear(): this {
    this.length = 0;
    this.hash = HASH_START;
    return this;
  }

  put(character: number): void {
    if (this.length === this.characters.length) this.grow(1);
    this.characters[this.length++] = character;
    this.hash = Math.imul(this.hash ^ character, HASH_PRIME);
  }

  copy(source: Uint16Array, start: number, end: number): void {
    if (this.length + end - start > this.characters.length) this.grow(end - start);
    const { characters } = this;
    let { length, hash } = this;
    for (let at = start; at < end; at++) {
      const character = source[at]!;
      characters[length++] = character;
      hash = Math.imul(hash ^ character, HASH_PRIME);
    }
    this.length = length;
    this.hash = hash;
  }

  write(text: string): this {
    for (let at = 0; at < text.length; at++) this.put(text.charCodeAt(at));
    return this;
  }

  text(from = 0): string {
    return this.bytes.toString("utf16le", 2 * from, 2 * this.length);
  }

  private grow(more: number): void {
    const characters = new Uint16Array(2 * (this.length + more));
    characters.set(this.characters);
    this.characters = characters;
    this.bytes = Buffer.from(characters.buffer);
  }
}
