import { SingleBar } from "cli-progress";
import type { Progress } from "@/worker/sync/steps";

const LINE_INTERVAL_MS = 5_000;

/** Shows the one repository that is being scored: as a bar on a terminal, else as a line now and then. */
export class ProgressDisplay {
  #bar: SingleBar | undefined;
  #name: string | undefined;

  update(name: string, { done, total, isRescore }: Progress): void {
    if (total === 0) return;
    const payload = { verb: isRescore ? "rescoring" : "scoring" };
    if (name !== this.#name) {
      this.clear();
      this.#name = name;
      this.#bar = new SingleBar({
        format: `${name}: {verb} [{bar}] {value}/{total} commits`,
        stream: process.stderr,
        barsize: 30,
        linewrap: true,
        clearOnComplete: process.stderr.isTTY,
        noTTYOutput: true,
        notTTYSchedule: LINE_INTERVAL_MS,
      });
      this.#bar.start(total, done, payload);
    }
    this.#bar?.setTotal(total);
    this.#bar?.update(done, payload);
  }

  /** Removes the bar so that other output can be printed. The next update draws the bar again. */
  clear(): void {
    this.#bar?.stop();
    this.#bar = this.#name = undefined;
  }
}
