import type { IncomingMessage, ServerResponse } from "node:http";
import compression from "compression";

// Level 3 takes under half the time of the usual 6, for a tenth more bytes. A page fits in the buffers whole.
const options = { level: 3, chunkSize: 2 ** 16, highWaterMark: 2 ** 19 };
const middleware = compression(options) as (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

/** Compresses whatever is written to the response from now on, if the client takes that. */
export function compress(request: IncomingMessage, response: ServerResponse): void {
  middleware(request, response, () => {});
  // Next would flush after each piece and wait for that, though no page is of use before its end.
  Reflect.deleteProperty(response, "flush");
}
