/** Runs a preview in a process of its own, so that a slow draft can be killed and holds up no sync. */
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import ms from "ms";
import { UsageError } from "@/lib/errors";
import { setting } from "@/lib/settings";
import { plural } from "@/lib/format";
import { type Preview, previewOf } from "@/reports/policy/preview";
import type { Draft, PreviewedRepository } from "./compare";
import { createScratch, removeScratch } from "./scratch";

export interface PreviewTask extends Draft {
  repositories: PreviewedRepository[];
  wantsHistory: boolean;
}

export type PreviewMessage = { preview: Preview } | { fault: string };

const ENTRY = fileURLToPath(new URL("preview-process.js", import.meta.url));

/** `onUpdate` gets the figures so far. At the time limit those become the result, marked as stopped. */
export async function runPreview(
  task: Omit<PreviewTask, "scratch">,
  signal: AbortSignal,
  onUpdate: (preview: Preview) => void,
): Promise<Preview> {
  signal.throwIfAborted();
  const limitMs = setting("IDIOMETER_PREVIEW_TIMEOUT");
  const scratch = await createScratch(limitMs);
  const child = fork(ENTRY, { stdio: ["ignore", "ignore", "inherit", "ipc"] });
  const total = task.repositories.length;
  let preview = previewOf([], { phase: "tips", done: 0, total, stopped: null, warnings: [] });
  let fault: string | undefined;
  let isLate = false;
  const end = (): boolean => child.kill("SIGKILL");
  const timer = setTimeout(() => (isLate = end()), limitMs);
  signal.addEventListener("abort", end);
  child.on("message", (message: PreviewMessage) => {
    if ("fault" in message) fault = message.fault;
    else onUpdate((preview = message.preview));
  });
  try {
    // Sending fails only if the process has already ended, which is reported below.
    child.send({ ...task, scratch } satisfies PreviewTask, () => undefined);
    await once(child, "close");
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", end);
    await removeScratch(scratch);
  }
  signal.throwIfAborted();
  if (fault) throw new UsageError(fault);
  if (preview.phase === "done") return preview;
  const cause = isLate
    ? `was stopped after ${ms(limitMs, { long: true })} (IDIOMETER_PREVIEW_TIMEOUT)`
    : "died, perhaps for lack of memory";
  const left =
    preview.phase === "tips"
      ? `${total - preview.done} of ${plural(total, "repository", "repositories")}`
      : "the history";
  return { ...preview, stopped: `The preview ${cause}. It lacks ${left}.` };
}
