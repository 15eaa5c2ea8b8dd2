import { readFile } from "node:fs/promises";
import type { Exchange } from "./exchange";

/** Serves the small checker. It holds only the release's own code, so it needs no sign-in. */
export async function sendCheckerPackage({ response }: Exchange): Promise<void> {
  // This code runs from the bundle in dist/, where the build also puts the package.
  const content = await readFile(new URL("checker.tgz", import.meta.url));
  response.writeHead(200, {
    "Content-Type": "application/gzip",
    "Content-Length": content.length,
    // The address stays the same across releases, so npm must not reuse an earlier download.
    "Cache-Control": "no-store",
  });
  response.end(content);
}
