// Requests to forges, chat and dashboards. They go through the proxy that git takes from the environment.

export interface HttpRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  /** For the whole exchange, the body included. */
  timeoutMs: number;
  signal?: AbortSignal;
  /** A longer answer is not read to its end. */
  maxBytes?: number;
}

export interface HttpAnswer {
  status: number;
  ok: boolean;
  headers: Pick<Headers, "get" | "has">;
  text: string;
}

/** No answer came. The message completes "HOST cannot be reached: …", and never holds the URL, which may be a secret. */
export class Unreachable extends Error {}

/** As curl, and so git, chooses it. A proxy with no scheme is an HTTP one. */
function proxyFor({ protocol }: URL): string {
  const own = protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : ["http_proxy"];
  const proxy =
    [...own, "all_proxy", "ALL_PROXY"].map((name) => process.env[name]?.trim()).find(Boolean) ?? "";
  return proxy && !proxy.includes("://") ? `http://${proxy}` : proxy;
}

const ADVICE: [code: RegExp, advice: string][] = [
  [
    /^ERR_SSL_(?:WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/,
    "it does not speak https. If it serves plain http, start the URL with http://",
  ],
  [
    /SELF_SIGNED|^UNABLE_TO_(?:GET_ISSUER|VERIFY_LEAF)/,
    "its certificate is from an unknown authority. Name that authority's PEM file in NODE_EXTRA_CA_CERTS",
  ],
  [/^CERT_HAS_EXPIRED$/, "its certificate has expired"],
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, "its certificate is for another host name"],
  [/^(?:ENOTFOUND|EAI_AGAIN)$/, "the host name is unknown"],
  [/^ECONNREFUSED$/, "the connection was refused"],
  [/^UND_ERR_ABORTED$/, "the proxy refused the request"],
  [/^ERR_INVALID_URL$|^UND_ERR_INVALID_ARG$/, "the proxy's address is not valid"],
];

function describeFailure(error: Error): string {
  let root: NodeJS.ErrnoException = error;
  while (root.cause instanceof Error) root = root.cause;
  const code = String(root.code ?? root.name);
  const advice = ADVICE.find(([pattern]) => pattern.test(code))?.[1] ?? "the connection failed";
  return `${advice} (${code})`;
}

async function readText(body: AsyncIterable<Uint8Array> | Uint8Array[], maxBytes: number): Promise<string> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of body) {
    size += part.length;
    if (size > maxBytes) throw new Unreachable(`its answer is larger than ${maxBytes / 2 ** 20} MB`);
    parts.push(part);
  }
  return new TextDecoder().decode(Buffer.concat(parts));
}

/** Follows no redirect, so a token or a message goes only to the address given. */
export async function sendRequest(
  url: URL,
  { timeoutMs, signal, maxBytes = Infinity, ...init }: HttpRequest,
): Promise<HttpAnswer> {
  // Loaded here, since most commands make no request.
  const { fetchThrough } = await import("./proxy-fetch");
  signal?.throwIfAborted();
  // Not AbortSignal.any: on Node 20 a timeout inside it can be garbage-collected, and then never fires.
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, timeoutMs);
  signal?.addEventListener("abort", abort);
  const proxy = proxyFor(url);
  try {
    const response = await fetchThrough(proxy, url, { ...init, redirect: "manual", signal: stop.signal });
    return {
      status: response.status,
      ok: response.ok,
      headers: response.headers,
      text: await readText(response.body ?? [], maxBytes),
    };
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof Unreachable) throw error;
    const cause = stop.signal.aborted
      ? `it did not answer within ${timeoutMs / 1000} s`
      : describeFailure(error as Error);
    throw new Unreachable(
      proxy ? `${cause}. A proxy is set; NO_PROXY lists the hosts that need none` : cause,
    );
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
