import { existsSync } from "node:fs";
import { Server } from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import type { Logger } from "pino";
import type { App } from "@/app/_server/auth";
import { compress } from "@/app/_server/compress";
import { withPageStatus } from "@/app/_server/page-status";
import { POLICY_THREAD_VARIABLE } from "@/app/_server/policy-tools";
import { setting } from "@/lib/settings";

/** This code runs from the bundle in dist/. */
const PACKAGE_FOLDER = fileURLToPath(new URL("..", import.meta.url));

/** Next writes to the console, and has no setting for it. */
function sendConsoleTo(log: Logger): void {
  console.log = (...parts) => log.debug(format(...parts));
  console.warn = (...parts) => log.warn(format(...parts));
  console.error = (...parts) => log.error(format(...parts));
}

/** Starts the built pages, or under `npm run dev` compiles them on demand. */
export async function startNextApp(log: Logger): Promise<App> {
  const dev = setting("IDIOMETER_DEV");
  if (!dev && !existsSync(path.join(PACKAGE_FOLDER, ".next/BUILD_ID"))) {
    throw new Error(`The dashboard is not built. Run \`npm run build\` in ${PACKAGE_FOLDER}.`);
  }
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  process.env[POLICY_THREAD_VARIABLE] = path.join(PACKAGE_FOLDER, "dist/policy-thread.js");
  // Next reads those settings as it loads.
  const next = createRequire(import.meta.url)("next") as typeof import("next").default;
  if (!dev) sendConsoleTo(log);
  // Without a dummy server, Next would handle the real one's WebSocket upgrades and bypass `auth.ts`.
  const app = next({ dir: PACKAGE_FOLDER, dev, webpack: true, httpServer: dev ? undefined : new Server() });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => {
    compress(request, response);
    return withPageStatus(response, () => handle(request, response));
  };
}
