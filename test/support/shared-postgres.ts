import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestProject } from "vitest/node";
import { startPostgres } from "./postgres";

declare module "vitest" {
  interface ProvidedContext {
    /** Answers a GET with the URL of the run's PostgreSQL. */
    postgresSource: string;
  }
}

/** One PostgreSQL serves the whole run. It starts when the first test asks for it. */
export default async function sharePostgres(project: TestProject) {
  let postgres: ReturnType<typeof startPostgres> | undefined;
  const source = createServer((_request, response) => {
    (postgres ??= startPostgres()).then(
      ({ url }) => response.end(url),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(source.listen(0, "127.0.0.1"), "listening");
  project.provide("postgresSource", `http://127.0.0.1:${(source.address() as AddressInfo).port}`);
  return async () => {
    source.close().closeAllConnections();
    await (await postgres)?.stop();
  };
}
