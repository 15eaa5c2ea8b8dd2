import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { UsageError } from "@/lib/errors";
import { withoutBrackets } from "@/lib/hosts";

const GRACE_MS = 5000;
/** Longer than load balancers keep an idle connection, or they would send a request into one that is closing. */
const KEEP_ALIVE_MS = 620_000;

function explain(code: string | undefined, host: string, port: number): string | undefined {
  if (code === "EADDRINUSE") return `Port ${port} on ${host} is already in use. Choose another with --port.`;
  if (code === "EACCES") return `This user may not listen on port ${port}. Choose another with --port.`;
  if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND" || code === "EAI_AGAIN") {
    return `--host ${host} is not an address of this machine.`;
  }
}

/** Returns the URL at which the server listens. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  const address = withoutBrackets(host);
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  try {
    await once(server.listen(port, address), "listening");
  } catch (error) {
    const message = explain((error as NodeJS.ErrnoException).code, host, port);
    throw message ? new UsageError(message) : error;
  }
  return `http://${isIPv6(address) ? `[${address}]` : address}:${(server.address() as AddressInfo).port}`;
}

/** Gives running requests a few seconds to finish. */
export async function close(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}
