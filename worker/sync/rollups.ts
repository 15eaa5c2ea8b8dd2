// Rollups are stored by the worker, so that no page has to wait for one to be built.
import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Database } from "@/prisma/store/database";
import { type HistoryVersion, historyVersions } from "@/prisma/store/reports/histories";
import { listedRepositories } from "@/prisma/store/reports/repositories";
import { storedRollups } from "@/prisma/store/reports/rollups";
import { saveRollup } from "@/prisma/store/history/rollups";
import { buildRollup, packRollup, unpackRollup } from "@/reports/model/rollup";
import { freshness } from "@/reports/model/timeline";

/** Builds and stores a history's rollup. With `version`, it does nothing if the stored one is that recent. */
export async function storeRollup(
  db: Database,
  url: string,
  historyId: number,
  version?: HistoryVersion,
): Promise<void> {
  const data = (await storedRollups(db, [historyId])).get(historyId);
  const stored = data && unpackRollup(data);
  if (version && freshness(stored, version) === "current") return;
  const rollup = await buildRollup(db, historyId, url, stored);
  if (rollup) await saveRollup(db, historyId, packRollup(rollup));
}

/** After an upgrade, stores the rollups that no sync will store soon, such as those of paused repositories. */
export async function storeMissingRollups(db: Database, signal: AbortSignal): Promise<void> {
  const versions = await historyVersions(db);
  for (const { url, historyId } of await listedRepositories(db)) {
    if (signal.aborted) return;
    const version = versions.get(historyId ?? 0);
    if (version?.reachedTip) await storeRollup(db, url, version.id, version);
    await yieldToEvents();
  }
}
