import { AsyncLocalStorage } from "node:async_hooks";
import type { ServerResponse } from "node:http";

// Next gives a page no way to answer 400, or 404 with a message of its own. The server and the app
// are bundled apart, so they share this through the global object.
const shared = globalThis as { idiometerPageStatus?: AsyncLocalStorage<{ status?: number }> };
const current = (shared.idiometerPageStatus ??= new AsyncLocalStorage());

/** Runs Next's handler so that the page that it renders can call `setPageStatus`. */
export function withPageStatus<Result>(response: ServerResponse, handle: () => Result): Result {
  const chosen: { status?: number } = {};
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]) => writeHead(chosen.status ?? status, ...rest);
  return current.run(chosen, handle);
}

export function setPageStatus(status: number): void {
  const chosen = current.getStore();
  if (chosen) chosen.status = status;
}
