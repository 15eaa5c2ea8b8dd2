import { policyErrorTitle } from "@/lib/policy-error";
import type { SyncEvent } from "@/worker/sync/sync-all";
import { unfollowedConfig } from "@/worker/sync/unfollowed";
import type { Crash } from "@/worker/watchdog/tasks";
import { runWatched } from "@/worker/watchdog/watchdog";
import { CONDITIONS, NONE_TRACKED } from "@/cli/repositories/wording";
import { print, printError } from "@/cli/output";
import { ProgressDisplay } from "./progress";

const STOPPED = "stopped; the next sync goes on from here";

const commits = (count: number): string => `${count} ${count === 1 ? "commit" : "commits"}`;

function fail(name: string, message: string): void {
  printError(`${name}: ${message}`);
  process.exitCode = 1;
}

function printOutcome({ name, outcome }: Extract<SyncEvent, { outcome: unknown }>): void {
  if (outcome.status === "paused") return printError(`${name}: skipped, as it is paused`);
  if (outcome.status === "locked") return printError(`${name}: waiting for another sync of it`);
  if (outcome.status === "removed") return print(`${name}: removed during its sync`);
  if (outcome.status === "failed") return fail(name, outcome.message);
  if (outcome.status !== "synced") return fail(name, STOPPED);
  const { scored, dropped, state } = outcome;
  const steps = [
    ...(dropped ? [`dropped ${commits(dropped)} that the branch no longer has`] : []),
    ...(scored ? [`scored ${commits(scored)}`] : []),
  ];
  const work = steps.join(", and ") || "up to date";
  print(`${name}: ${work}${state.condition ? ` (${CONDITIONS[state.condition]})` : ""}`);
  const advice = unfollowedConfig(state);
  if (advice) printError(`${name}: ${advice}`);
  if (state.policyError) {
    printError(`${name}: ${policyErrorTitle(state.policyError)}:\n${state.policyError}`);
  }
}

export async function syncNow(names: string[], signal: AbortSignal): Promise<void> {
  const display = new ProgressDisplay();
  const ended: string[] = [];
  function onEvent(event: SyncEvent): void {
    if ("progress" in event) return display.update(event.name, event.progress);
    display.clear();
    printOutcome(event);
    if (event.outcome.status !== "locked") ended.push(event.name);
  }

  // When one repository takes the thread down, a new thread goes on with the others.
  let lastCrash: Crash | undefined;
  do {
    const task = { command: "sync" as const, names, except: ended, lastCrash };
    lastCrash = await runWatched(task, signal, onEvent).finally(() => display.clear());
    if (lastCrash && signal.aborted) return fail("sync", STOPPED);
    if (lastCrash?.lockId === 0) return fail("sync", lastCrash.error);
  } while (lastCrash);
  if (ended.length === 0) printError(NONE_TRACKED);
}
