// When Next's request for a page's data fails, it loads the address anew. The browser then shows its own
// error page, and whatever was typed or shown only once is lost. So such a request waits for a good answer.

export type Trouble = "no-answer" | "signed-out";

const RETRY_MS = 2000;

function troubleOf(response: Response | undefined, url: URL): Trouble | undefined {
  if (!response || response.status >= 500) return "no-answer";
  // A click on a link should lead to the sign-in, but a refresh should not.
  return response.status === 401 && url.pathname === location.pathname ? "signed-out" : undefined;
}

/** Tells `report` of each change, and gives the function that undoes all this. */
export function retryPageRequests(report: (trouble: Trouble | undefined) => void): () => void {
  const plainFetch = window.fetch;
  const steadyFetch: typeof fetch = async (input, init) => {
    const headers = new Headers(init?.headers);
    if (!headers.has("rsc") || headers.has("next-router-prefetch")) return plainFetch(input, init);
    while (window.fetch === steadyFetch && !init?.signal?.aborted) {
      const response = await plainFetch(input, init).catch(() => undefined);
      const trouble = troubleOf(response, new URL(String(input), location.href));
      report(trouble);
      if (response && !trouble) return response;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    return plainFetch(input, init);
  };
  window.fetch = steadyFetch;
  return () => void (window.fetch = plainFetch);
}
