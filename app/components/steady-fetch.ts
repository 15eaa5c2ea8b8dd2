// When Next's request for a page's data fails, it loads the address anew. The browser then shows its own
// error page, and whatever was typed or shown only once is lost. So such a request waits for a good answer.

export type Trouble = "no-answer" | "signed-out";

const RETRY_MS = 2000;

function troubleOf(response: Response | undefined, url: URL): Trouble | undefined {
  if (!response || response.status >= 500) return "no-answer";
  // A click on a link should lead to the sign-in, but a refresh should not.
  return response.status === 401 && url.pathname === location.pathname ? "signed-out" : undefined;
}

type Listener = (trouble: Trouble | undefined) => void;

/** A page may have several, which come and go. `fetch` is replaced while there is any. */
const listeners = new Set<Listener>();
let plainFetch: typeof fetch;

const steadyFetch: typeof fetch = async (input, init) => {
  const headers = new Headers(init?.headers);
  if (!headers.has("rsc") || headers.has("next-router-prefetch")) return plainFetch(input, init);
  while (listeners.size > 0 && !init?.signal?.aborted) {
    const response = await plainFetch(input, init).catch(() => undefined);
    const trouble = troubleOf(response, new URL(String(input), location.href));
    // Only one shows the message.
    [...listeners].forEach((report, index) => report(index === 0 ? trouble : undefined));
    if (response && !trouble) return response;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  return plainFetch(input, init);
};

/** Tells `report` of each change, until the function that it returns is called. */
export function retryPageRequests(report: Listener): () => void {
  if (listeners.size === 0) [plainFetch, window.fetch] = [window.fetch, steadyFetch];
  listeners.add(report);
  return () => {
    listeners.delete(report);
    if (listeners.size === 0) window.fetch = plainFetch;
  };
}
