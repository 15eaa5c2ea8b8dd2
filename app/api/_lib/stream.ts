import { setImmediate } from "node:timers/promises";

const CHUNK_LENGTH = 64 * 1024;

/** A body that is made only as fast as it is read, and lets other requests through between chunks. */
export function streamOf(pieces: Iterable<string>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.iterator]();
  return new ReadableStream({
    async pull(controller) {
      await setImmediate();
      let text = "";
      let isDone = false;
      while (!isDone && text.length < CHUNK_LENGTH) {
        const piece = iterator.next();
        if (piece.done) isDone = true;
        else text += piece.value;
      }
      controller.enqueue(Buffer.from(text));
      if (isDone) controller.close();
    },
  });
}
