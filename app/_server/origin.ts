// Where a request comes from, and whether it was meant for this server.
import { isIP } from "node:net";
import { hostname } from "node:os";
import ipaddr from "ipaddr.js";
import { Refusal } from "@/lib/errors";
import { isLoopback, withoutBrackets } from "@/lib/hosts";
import type { Exchange } from "./exchange";

const PROXY_HEADERS = ["forwarded", "x-forwarded-for", "x-real-ip"];

/** Names that only a private network can resolve, such as those of Docker and Kubernetes. */
const SERVICE_NAME = /^[^.]+$|\.(?:svc|local|internal|consul)\.?$/;

/** Probes and scrapers call a server by whatever name their platform gave it. */
function isOpenToAnyName({ url, settings }: Exchange, host: string): boolean {
  if (url.pathname === "/healthz") return true;
  // Unless the dashboard is public, the metrics need a token, which a hostile page lacks.
  return url.pathname === "/metrics" && (!settings.isPublic || SERVICE_NAME.test(host));
}

/** A hostile page can point its own domain at this machine, but then the Host header gives it away. */
export function checkHost(exchange: Exchange): void {
  const {
    request: { headers },
    settings,
  } = exchange;
  const host = (headers.host ?? "").toLowerCase().replace(/:\d+$/, "");
  if (settings.isPersonal) {
    if (isLoopback(host) && !PROXY_HEADERS.some((name) => name in headers)) return;
    throw new Refusal(
      403,
      "Without sign-in the dashboard answers only on localhost, and not through a proxy.",
    );
  }
  const ownNames = ["localhost", settings.publicUrl?.hostname, settings.host, hostname().toLowerCase()];
  if (isIP(withoutBrackets(host)) || ownNames.includes(host) || isOpenToAnyName(exchange, host)) return;
  throw new Refusal(403, "This server does not go by that host name. Set IDIOMETER_URL to its address.");
}

/** Browsers say which site made a request. Scripts say nothing, and carry nobody's cookies but their own. */
export function checkSameSite({ request: { headers }, settings }: Exchange): void {
  const { origin, host, "sec-fetch-site": site = "none" } = headers;
  const ownOrigins = [`http://${host}`, `https://${host}`, settings.publicUrl?.origin];
  if (["same-origin", "none"].includes(site) && (!origin || ownOrigins.includes(origin))) return;
  throw new Refusal(403, "Changes are not accepted from another site.");
}

/** The client's address, or for IPv6 its /64, all of which one client commonly holds. */
export function clientOf({ request, settings }: Exchange): string {
  const peer = request.socket.remoteAddress ?? "";
  const chain = [...String(request.headers["x-forwarded-for"] ?? "").split(","), peer];
  // Only the entries that the operator's own proxies appended can be believed.
  const claimed =
    chain
      .at(-1 - settings.proxyHops)
      ?.trim()
      .replace(/^([\d.]+):\d+$/, "$1") ?? "";
  if (!ipaddr.isValid(claimed)) return peer;
  const address = ipaddr.process(claimed);
  return address instanceof ipaddr.IPv6
    ? `${ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`)}/64`
    : address.toString();
}
