// The entry of the process that `run.ts` starts. It has no database, so it can change nothing that pages show.
import { once } from "node:events";
import { describeUnresolved, NO_DEPENDENCIES } from "@/lib/golangci-status";
import { clip } from "@/lib/text";
import { type Preview, previewOf } from "@/reports/policy/preview";
import { PolicyFault } from "@/rules/policy/policy";
import { compareAtTip, type ComparedRepository } from "./compare";
import { historyOfDraft } from "./history";
import type { PreviewMessage, PreviewTask } from "./run";
import { removeScratch } from "./scratch";

const send = (message: PreviewMessage): Promise<unknown> =>
  new Promise((resolve) => process.send!(message, resolve));

async function preview(task: PreviewTask): Promise<void> {
  const tried: ComparedRepository[] = [];
  const warnings: string[] = [];
  const report = (phase: Preview["phase"], done: number): Promise<unknown> => {
    const effects = tried.map(({ effect }) => effect);
    const total = task.repositories.length;
    return send({ preview: previewOf(effects, { phase, done, total, stopped: null, warnings }) });
  };
  /** A fault of the draft ends the preview. Any other error only leaves something out. */
  const warnOf = (name: string, what: string) => (error: Error) => {
    if (error instanceof PolicyFault) throw new PolicyFault(`The draft fails in ${name}. ${error.message}`);
    warnings.push(`${what} is left out: ${error.message}`);
  };

  for (const [done, repository] of task.repositories.entries()) {
    const { name } = repository;
    await report("tips", done);
    const compared = await compareAtTip(repository, task).catch(warnOf(name, name));
    if (!compared) continue;
    tried.push(compared);
    if (compared.breakage) warnings.push(`The draft breaks the own policy of ${name}: ${compared.breakage}`);
    if (compared.configError) {
      warnings.push(
        `The golangci-lint config of ${name} cannot be read, so its figures do not show that file: ${compared.configError}`,
      );
    }
  }
  const ignored = tried.flatMap(({ effect, ignoresConfig }) => (ignoresConfig ? effect.name : []));
  if (ignored.length > 0)
    warnings.push(
      `These repositories have a golangci-lint config that is not followed, so they may have excluded some of these findings: ${clip(ignored.join(", "), 1000)}. To follow it, add "golangci: on".`,
    );
  const unmeasured = [...new Set(tried.flatMap((compared) => compared.unmeasured))].sort();
  if (unmeasured.length > 0)
    warnings.push(
      `These figures leave out enabled linters that no rule measures: ${clip(unmeasured.join(", "), 1000)}.`,
    );
  const skipped = tried.flatMap(({ effect, calls }) =>
    calls.unresolved > 0 ? `${describeUnresolved(calls)} in ${effect.name}` : [],
  );
  if (skipped.length > 0)
    warnings.push(`${NO_DEPENDENCIES} Not resolved: ${clip(skipped.join("; "), 1000)}.`);
  for (const [done, { comparison, effect }] of task.wantsHistory ? tried.entries() : []) {
    await report("history", done);
    await historyOfDraft(comparison).then(
      (history) => (effect.history = history),
      warnOf(effect.name, `The history of ${effect.name}`),
    );
  }
  await report("done", task.repositories.length);
}

const [task] = (await once(process, "message")) as [PreviewTask];
// The parent was killed, so it cannot clean up.
process.once("disconnect", () => removeScratch(task.scratch).finally(() => process.exit()));
await preview(task).catch((error: unknown) => {
  if (!(error instanceof PolicyFault)) throw error;
  return send({ fault: error.message });
});
await removeScratch(task.scratch);
process.exit();
