import { EnvHttpProxyAgent, fetch, type RequestInit, type Response } from "undici";

/** By proxy, so that connections are reused. */
const agents = new Map<string, EnvHttpProxyAgent>();

/** The agent leaves out the proxy for the hosts in NO_PROXY. An empty `proxy` means none. */
export function fetchThrough(proxy: string, url: URL, init: RequestInit): Promise<Response> {
  const dispatcher =
    agents.get(proxy) ?? new EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, proxyTunnel: false });
  agents.set(proxy, dispatcher);
  return fetch(url, { ...init, dispatcher });
}
