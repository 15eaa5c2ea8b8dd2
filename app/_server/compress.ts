import type { IncomingMessage, ServerResponse } from "node:http";
import compression from "compression";

/** A page fits in these whole. */
const buffers = { chunkSize: 2 ** 16, highWaterMark: 2 ** 19 };
// gzip's level 3 takes under half the time of the usual 6, for a tenth more bytes.
const options = { ...buffers, level: 3, brotli: buffers };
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
