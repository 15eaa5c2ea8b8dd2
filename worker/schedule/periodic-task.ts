import { once } from "node:events";
import type { Logger } from "pino";
import { describeFailure } from "@/prisma/store/failure";

/** Work that is repeated at an interval, one run at a time. An error that repeats is logged once. */
export class PeriodicTask {
  #lastError: string | undefined;
  #isWanted = false;
  #running: Promise<void> | undefined;

  constructor(
    private readonly context: { log: Logger; signal: AbortSignal },
    private readonly name: string,
    private readonly work: () => Promise<void>,
  ) {}

  /** Runs it now or, if it is running, once more after that. */
  runSoon(): void {
    this.#isWanted = true;
    this.#running ??= this.#runWhileWanted().finally(() => (this.#running = undefined));
  }

  /** Ends when the signal has aborted and the current run is over. */
  async repeat(everyMs: number): Promise<void> {
    const { signal } = this.context;
    const timer = setInterval(() => this.runSoon(), everyMs);
    this.runSoon();
    if (!signal.aborted) await once(signal, "abort");
    clearInterval(timer);
    await this.#running;
  }

  async #runWhileWanted(): Promise<void> {
    const { log, signal } = this.context;
    while (this.#isWanted && !signal.aborted) {
      this.#isWanted = false;
      const error = await this.work().then(() => undefined, describeFailure);
      if (error === this.#lastError) continue;
      if (error === undefined) log.info(`${this.name} works again`);
      else log.error({ error }, `${this.name} failed`);
      this.#lastError = error;
    }
  }
}
