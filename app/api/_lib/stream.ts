import { setImmediate } from "node:timers/promises";

const CHUNK_LENGTH = 64 * 1024;

/** A body that is made only as fast as it is read, and lets other requests through between chunks. */
export function streamOf(pieces: Iterable<string> | AsyncIterable<string>): ReadableStream<Uint8Array> {
  const iterator = Symbol.iterator in pieces ? pieces[Symbol.iterator]() : pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      await setImmediate();
      let text = "";
      let isDone = false;
      while (!isDone && text.length < CHUNK_LENGTH) {
        const piece = await iterator.next();
        if (piece.done) isDone = true;
        else text += piece.value;
      }
      controller.enqueue(Buffer.from(text));
      if (isDone) controller.close();
    },
  });
}

/** `name` must be safe in a header: no text of a user's but a repository's name. */
export function download(body: BodyInit, type: string, name: string): Response {
  const charset = type.startsWith("text/") ? "; charset=utf-8" : "";
  return new Response(body, {
    headers: { "Content-Type": type + charset, "Content-Disposition": `attachment; filename="${name}"` },
  });
}
