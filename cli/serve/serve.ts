import { once } from "node:events";
import { createServer } from "node:http";
import { guard } from "@/app/_server/auth";
import { readServerSettings } from "@/app/_server/settings";
import { parseRepositoryUrl } from "@/lib/git-url";
import { createLog } from "@/lib/log";
import { setting } from "@/lib/settings";
import { getDatabase } from "@/prisma/store/database";
import { trackRepository } from "@/prisma/store/repositories/repositories";
import { saveServedAddress } from "@/prisma/store/served-address";
import { preloadHistories } from "@/reports/model/history";
import { publishRuleDocs } from "@/worker/sync/rule-docs";
import { stopSignal } from "@/cli/stop-signal";
import { print } from "@/cli/output";
import { close, listen } from "./listen";
import { startNextApp } from "./next-app";
import { superviseWorker } from "./worker-process";

export interface ServeOptions {
  host: string;
  port: number;
  worker: boolean;
  publicReadOnly?: boolean;
}

export async function serve(repositories: string[], options: ServeOptions): Promise<void> {
  const settings = readServerSettings(options.host, options.publicReadOnly ?? false);
  // Reading these now reports a bad value at start-up instead of on every page.
  setting("IDIOMETER_FORGES");
  setting("IDIOMETER_TIMEZONE");
  // Check every argument first, so that nothing is tracked if one is wrong.
  for (const url of repositories) parseRepositoryUrl(url);
  const log = createLog();
  const stop = stopSignal();
  const stopped = once(stop, "abort");

  const db = await getDatabase();
  const server = createServer(guard(await startNextApp(log), { db, log, settings }));
  try {
    const address = await listen(server, options.host, options.port);
    if (!setting("IDIOMETER_URL")) saveServedAddress(address);
    await publishRuleDocs(db);
    for (const url of repositories) await trackRepository(db, { url });
    print(`Idiometer is at ${address}`);
    // If a history cannot be read, the page that needs it reports the error.
    preloadHistories(db).catch(() => undefined);
    await (options.worker ? superviseWorker(log, stop) : stopped);
  } finally {
    await close(server);
    await db.$disconnect();
  }
  // Next's development server has watchers that cannot be closed from here.
  process.exit();
}
