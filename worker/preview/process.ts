// The entry of the process that `run.ts` starts. It has no database, so it can change nothing that pages show.
import { once } from "node:events";
import { type Preview, previewOf, type RepositoryEffect } from "@/reports/policy/preview";
import { PolicyFault } from "@/rules/policy/policy";
import { tuneV8 } from "@/checker/engine/v8-flags";
import { historyOfDraft } from "./history";
import type { PreviewMessage, PreviewTask } from "./run";
import { effectAtTip } from "./tip";
import { prepareTrial, type Trial } from "./trial";

tuneV8();

const send = (message: PreviewMessage): Promise<unknown> =>
  new Promise((resolve) => process.send!(message, resolve));

async function preview(task: PreviewTask): Promise<void> {
  const tried: { trial: Trial; effect: RepositoryEffect }[] = [];
  const warnings: string[] = [];
  const report = (phase: Preview["phase"], done: number): Promise<unknown> => {
    const effects = tried.map(({ effect }) => effect);
    const total = task.repositories.length;
    return send({ preview: previewOf(effects, { phase, done, total, stopped: null, warnings }) });
  };
  /** One repository's trouble is a warning; a fault of the draft's ends the preview. */
  const warnOf = (what: string) => (error: Error) => {
    if (error instanceof PolicyFault) throw error;
    warnings.push(`${what} is left out: ${error.message}`);
  };

  for (const [done, repository] of task.repositories.entries()) {
    await report("tips", done);
    await prepareTrial(repository, task)
      .then(async (trial) => {
        if (trial?.breakage)
          warnings.push(`The draft breaks the own policy of ${repository.name}: ${trial.breakage}`);
        if (trial) tried.push({ trial, effect: await effectAtTip(trial) });
      })
      .catch(warnOf(repository.name));
  }
  for (const [done, { trial, effect }] of task.wantsHistory ? tried.entries() : []) {
    await report("history", done);
    await historyOfDraft(trial).then(
      (history) => (effect.history = history),
      warnOf(`The history of ${effect.name}`),
    );
  }
  await report("done", task.repositories.length);
}

process.once("disconnect", () => process.exit());
const [task] = (await once(process, "message")) as [PreviewTask];
await preview(task).catch((error: unknown) => {
  if (!(error instanceof PolicyFault)) throw error;
  return send({ fault: error.message });
});
process.exit();
