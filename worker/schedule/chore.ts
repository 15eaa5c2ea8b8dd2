import { once } from "node:events";
import type { Logger } from "pino";
import { describeFailure } from "@/prisma/store/failure";

/** Work that is done now and then, one round at a time. A lasting fault is logged once. */
export class Chore {
  #lastFault: string | undefined;
  #isWanted = false;
  #running: Promise<void> | undefined;

  constructor(
    private readonly context: { log: Logger; signal: AbortSignal },
    private readonly name: string,
    private readonly work: () => Promise<void>,
  ) {}

  /** Has it done now, or once more after the round under way. */
  wake(): void {
    this.#isWanted = true;
    this.#running ??= this.#rounds().finally(() => (this.#running = undefined));
  }

  /** Ends when the signal has aborted and the round under way is over. */
  async repeat(everyMs: number): Promise<void> {
    const { signal } = this.context;
    const timer = setInterval(() => this.wake(), everyMs);
    this.wake();
    if (!signal.aborted) await once(signal, "abort");
    clearInterval(timer);
    await this.#running;
  }

  async #rounds(): Promise<void> {
    const { log, signal } = this.context;
    while (this.#isWanted && !signal.aborted) {
      this.#isWanted = false;
      const fault = await this.work().then(() => undefined, describeFailure);
      if (fault === this.#lastFault) continue;
      if (fault === undefined) log.info(`${this.name} works again`);
      else log.error({ error: fault }, `${this.name} failed`);
      this.#lastFault = fault;
    }
  }
}
