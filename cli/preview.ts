import { UsageError } from "@/lib/errors";
import { withDatabase } from "@/prisma/store/database";
import { readWorkersPolicyFile } from "@/prisma/store/policy";
import { listRepositories } from "@/prisma/store/repositories/repositories";
import { OPERATOR } from "@/reports/model/query";
import { namedRepository } from "@/reports/model/tracked";
import type { Preview } from "@/reports/policy/preview";
import { loadPolicy } from "@/rules/policy/load";
import { checkCustom } from "@/checker/engine/check-custom";
import { readOrganisationPolicy } from "@/checker/policy-file";
import { runPreview } from "@/worker/preview/run";
import { readPolicyInForce } from "@/worker/sync/org-config";
import { historyText, tipsText } from "./formats/preview";
import { stopSignal } from "./stop-signal";
import { warn, write } from "./output";

/** In text format, the results for the newest commits are printed before the history is finished. */
export async function printPreview(
  file: string,
  names: string[],
  isJson: boolean,
  wantsHistory: boolean,
): Promise<void> {
  const draft = (await readOrganisationPolicy(file, "The command"))!;
  await loadPolicy({ organisation: draft }, checkCustom);
  const task = await withDatabase(async (db) => {
    const named = await Promise.all([...new Set(names)].map((name) => namedRepository(db, OPERATOR, name)));
    const repositories =
      named.length > 0 ? named.map(({ repository }) => repository) : await listRepositories(db);
    // Prefer the policy that the workers last used: here the setting may be unset, or name the draft itself.
    const inForce = (await readWorkersPolicyFile(db)) ?? (await readPolicyInForce(db));
    return { draft, inForce, repositories, wantsHistory };
  });
  let hasPrinted = isJson;
  const printTips = (preview: Preview): void => {
    if (hasPrinted || (preview.phase === "tips" && !(preview.stopped && preview.done > 0))) return;
    hasPrinted = true;
    write(tipsText(preview));
  };
  const preview = await runPreview(task, stopSignal(), printTips);
  printTips(preview);
  write(isJson ? `${JSON.stringify(preview, null, 2)}\n` : historyText(preview));
  for (const warning of preview.warnings) warn(warning);
  if (preview.stopped) throw new UsageError(preview.stopped);
}
