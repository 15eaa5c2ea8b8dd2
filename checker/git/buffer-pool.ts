import { push } from "@/checker/engine/lifecycle/pairing";

const LEAST_STEP = 64;
const MAX_SPARE_BYTES = 24 * 1024 * 1024;

/** Rounds up by at most an eighth, so that a file's next version mostly needs the same size. */
function sizeFor(length: number): number {
  const step = Math.max(LEAST_STEP, 2 ** (28 - Math.clz32(length)));
  return Math.ceil(length / step) * step;
}

/** Memory that is used again. V8 collects its whole heap for every 64 MB of new buffers that it has kept. */
export class BufferPool {
  private readonly lent = new WeakSet<ArrayBufferLike>();
  private readonly spare = new Map<number, ArrayBufferLike[]>();
  private spareBytes = 0;

  /** Its content is whatever was there. */
  take(length: number): Buffer {
    const size = sizeFor(length);
    let memory = this.spare.get(size)?.pop();
    if (memory) this.spareBytes -= size;
    else memory = Buffer.allocUnsafeSlow(size).buffer;
    this.lent.add(memory);
    return Buffer.from(memory, 0, length);
  }

  /** Nobody may read the buffer after this. One that came from elsewhere is left alone. */
  giveBack(content: Buffer): void {
    const memory = content.buffer;
    if (!this.lent.delete(memory)) return;
    // A reader that comes too late then goes wrong at once, and not only in a long history.
    content.fill(0);
    // Sizes go out of use as files grow, so a full pool starts afresh.
    if (this.spareBytes > MAX_SPARE_BYTES) {
      this.spare.clear();
      this.spareBytes = 0;
    }
    push(this.spare, memory.byteLength, memory);
    this.spareBytes += memory.byteLength;
  }
}
